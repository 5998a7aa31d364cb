#include "base/input_bytes.h"

#include <errno.h>
#include <poll.h>
#include <unistd.h>

#define ZLIB_CONST
#include <zlib.h>

enum {
    BLOCK = 1 << 16,
    GZIP_ONLY = 16 + MAX_WBITS
};

/* Adds what is ready to the `have` bytes of the block. */
static bool read_block(pt_bytes *bytes, size_t have, pt_span *chunk, pt_error *err)
{
    ssize_t got = 0;
    while (!bytes->ended && (got = read(bytes->fd, bytes->block + have, BLOCK - have)) < 0) {
        if (errno == EAGAIN)
            poll(&(struct pollfd){.fd = bytes->fd, .events = POLLIN}, 1, -1);
        else if (errno != EINTR)
            return pt_fail(err, PT_BAD_INPUT, "can't read it: %s", strerror(errno));
    }
    bytes->ended = got == 0;
    *chunk = (pt_span){bytes->block, have + (size_t)got};
    return true;
}

static bool next_raw(pt_bytes *bytes, pt_span *chunk, pt_error *err)
{
    if (bytes->fd >= 0)
        return read_block(bytes, 0, chunk, err);
    *chunk = (pt_span){bytes->memory.at, PT_MIN(bytes->memory.count, BLOCK)};
    if (chunk->count)
        bytes->memory = (pt_span){chunk->at + chunk->count, bytes->memory.count - chunk->count};
    return true;
}

static void *zlib_allocate(void *unused, unsigned count, unsigned size)
{
    (void)unused;
    return pt_allocate(count, size);
}

static void zlib_free(void *unused, void *block)
{
    (void)unused;
    pt_free(block);
}

static void feed(pt_bytes *bytes, pt_span packed)
{
    bytes->gzip->next_in = (const Bytef *)packed.at;
    bytes->gzip->avail_in = (uInt)packed.count;
    bytes->bytes_in += packed.count;
}

/* One step of zlib. Members may follow each other, and zeros may pad them. */
static bool inflate_some(pt_bytes *bytes, pt_error *err)
{
    z_stream *z = bytes->gzip;
    for (; !bytes->in_member && z->avail_in && !*z->next_in; z->avail_in--)
        z->next_in++;
    if (!z->avail_in)
        return true;
    const int status = inflate(z, Z_NO_FLUSH);
    bytes->in_member = status != Z_STREAM_END;
    if (status == Z_OK || (status == Z_STREAM_END && inflateReset(z) == Z_OK))
        return true;
    return pt_fail(err, PT_BAD_INPUT, "the gzip data is damaged (%s)",
                   z->msg ? z->msg : zError(status));
}

static bool next_unpacked(pt_bytes *bytes, pt_span *chunk, pt_error *err)
{
    z_stream *z = bytes->gzip;
    z->next_out = (Bytef *)bytes->unpacked;
    z->avail_out = BLOCK;
    while (z->avail_out == BLOCK) {
        if (!z->avail_in) {
            pt_span packed;
            if (!next_raw(bytes, &packed, err))
                return false;
            if (!packed.count && bytes->in_member)
                return pt_fail(err, PT_BAD_INPUT, "the gzip data is cut short");
            if (!packed.count)
                break;
            feed(bytes, packed);
        }
        if (!inflate_some(bytes, err))
            return false;
    }
    *chunk = (pt_span){bytes->unpacked, BLOCK - z->avail_out};
    bytes->bytes_out += chunk->count;
    if (bytes->bytes_out <= PT_MAX(PT_MAX_UNPACKED, PT_MAX_RATIO * bytes->bytes_in))
        return true;
    return pt_fail(err, PT_LIMIT,
                   "it unpacks to more than the limit of %d MiB and %d times its size; "
                   "if that is meant, unpack it with zcat",
                   PT_MAX_UNPACKED >> 20, PT_MAX_RATIO);
}

static bool first_chunk(pt_bytes *bytes, pt_span *chunk, pt_error *err)
{
    bytes->started = true;
    bytes->block = PT_NEW_RAW(char, bytes->fd >= 0 ? BLOCK : 0);
    if (!next_raw(bytes, chunk, err))
        return false;
    if (bytes->fd >= 0 && pt_span_is(*chunk, "\x1f") && !read_block(bytes, 1, chunk, err))
        return false;
    if (!pt_span_starts(*chunk, "\x1f\x8b"))
        return true;
    bytes->unpacked = PT_NEW_RAW(char, BLOCK);
    bytes->gzip = PT_NEW(z_stream, 1);
    *bytes->gzip = (z_stream){.zalloc = zlib_allocate, .zfree = zlib_free};
    if (inflateInit2(bytes->gzip, GZIP_ONLY) != Z_OK)
        return pt_fail(err, PT_BAD_INPUT, "zlib can't start");
    feed(bytes, *chunk);
    return next_unpacked(bytes, chunk, err);
}

bool pt_bytes_next(pt_bytes *bytes, pt_span *chunk, pt_error *err)
{
    if (!bytes->started)
        return first_chunk(bytes, chunk, err);
    return bytes->gzip ? next_unpacked(bytes, chunk, err) : next_raw(bytes, chunk, err);
}

void pt_bytes_clear(pt_bytes *bytes)
{
    if (bytes->gzip)
        inflateEnd(bytes->gzip);
    pt_free(bytes->gzip);
    pt_free(bytes->block);
    pt_free(bytes->unpacked);
}
