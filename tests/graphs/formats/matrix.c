#include "tests/graphs/formats/support.h"

#define STAR "3: 0-1 0-2"
#define ABC "3: a-b a-c"

TEST(reads_bare_matrices)
{
    READS("0 1 1\n1 0 0\n1 0 0\n", STAR);
    CONTAINS(last_note, "adjacency matrix");
    READS("0,1,0\n0,0,0\n1,0,1\n", STAR);
    READS("0.0e+00 1.0e+00 1.0e+00\n1.0e+00 0.0e+00 0.0e+00\n1.0e+00 0.0e+00 0.0e+00\n", STAR);
    READS("FALSE;TRUE;TRUE\nTRUE;FALSE;FALSE\nTRUE;FALSE;FALSE\n", STAR);
    READS("3\n0 1 1\n1 0 0\n1 0 0\n", STAR);
    READS("The star\n0 1 1\n1 0 0\n1 0 0\n", STAR);
    READS("0,1,2\n0,1,1\n1,0,0\n1,0,0\n", STAR);
    READS("0 1 1 1\n1 0 0 0\n1 0 0 0\n1 0 0 0\n", "4: 0-1 0-2 0-3");
    READS("0 1 0 0 0 0\n0 0 2.5 0 0 0\n0 0 0 0 0 0\n0 0 0 0 0 0\n0 0 0 0 0 0\n1e-999 0 0 0 0 0\n",
          "6: 0-1 0-5 1-2");
}

TEST(reads_labelled_matrices)
{
    READS(",a,b,c\na,0,1,1\nb,1,0,0\nc,1,0,0\n", ABC);
    READS("name\ta\tb\tc\nc\t2\t0\t0\na\t0\t3\t2\nb\t3\t0\t0\n", ABC);
    READS("a b c\na 0 1 1\nb 1 0 0\nc 1 0 0\n", ABC);
    READS("a,b,c\n0,1,1\n1,0,0\n1,0,0\n", ABC);
    READS("a 0 1 1\nb 1 0 0\nc 1 0 0\n", ABC);
    READS(";a;b;c\na;-;0,5;1\nb;0,5;-;\nc;1;;-\n", ABC);
    READS("\"\",\"a\",\"b\",\"c\"\n\"1\",0,1,1\n\"2\",1,0,0\n\"3\",1,0,0\n", ABC);
    READS(",7,8,9\n7,0,1,1\n8,1,0,0\n9,1,0,0\n", "3: 7-8 7-9");
    READS(",a,b\na,0,1\nb,1,0\n", "2: a-b");
    REJECTS(",a,b,c\na,0,1,1\nb,1,0,0\nb,1,0,0\n", "a second row for \"b\"");
    REJECTS(",a,b,c\na,0,2,1\nb,2,0,0\nc,1,0,0\nTotal,3,2,1\n", "may be a labelled matrix");
    REJECTS("c,b,a,\n1,2,0,a\n0,0,2,b\n0,0,1,c\n", "may be a labelled matrix");
    REJECTS(",a,b,b\na,0,1,1\nb,1,0,0\nb,1,0,0\n", "two columns have the label");
}

TEST(wants_a_square_unless_bipartite)
{
    REJECTS("0 1 1 0\n1 0 0 0\n1 0 0 1\n", "not square (3x4)");
    REJECTS("0 1 1\n1 0 0\n1 0\n", "file:3: this row of the matrix has 2 entries");
    REJECTS("0 1 1\n1 0 0\n1 0 0\n0 0 1\n", "a row too many");
    REJECTS(",x,y,z\na,1,0,1\nb,0,1,0\n", "--bipartite");
    READS(",x,y,z\na,1,0,1\nb,0,1,0\n", "5: x-a y-b z-a", .bipartite = true);
}

TEST(asks_when_weighted_edges_could_be_a_matrix)
{
    REJECTS("0 4 5\n4 0 6\n5 6 0\n", "--format matrix or --format edgelist");
    READS("0 4 5\n4 0 6\n5 6 0\n", "3: 0-1 0-2 1-2", .format = "matrix");
    READS("0 4 5\n4 0 6\n5 6 0\n", "4: 0-4 5-6", .format = "edgelist");
    READS("1 2 5\n2 3 7\n3 1 2\n", "3: 1-2 1-3 2-3");
    READS("0 1 1\n", "2: 0-1");
    REJECTS("0 4 5 2\n4 0 6 2\n5 6 0 2\n", "may be a weighted matrix");
}

TEST(gaps_named_corners_and_two_modes_do_not_make_an_edge_list)
{
    READS(",A,B,C\nA,NA,1,NA\nB,1,NA,1\nC,NA,1,NA\n", "3: A-B B-C");
    CONTAINS(last_note, "NA or Inf are no edges");
    READS("0,2,Inf\n2,0,4\nInf,4,0\n", "3: 0-1 1-2", .format = "matrix");
    REJECTS("0,2,Inf\n2,0,4\nInf,4,0\n", "--format matrix");
    READS("node,1,2,3\n1,0,1,0\n2,1,0,1\n3,0,1,0\n", "3: 1-2 2-3");
    const char *visits = ",a,b,c\nX,3,0,7\nY,0,12,0\n";
    REJECTS(visits, "--format matrix");
    READS(visits, "5: a-X b-Y c-X", .bipartite = true);
}
