# make figures   run every experiment into results/, and draw paper-figures/ from them
# make replot    draw paper-figures/ from results/ as they are
#
# All inputs are generated, unless real ones are at hand:
#   KERNEL_GRAPHS  graph files for `kernels`
#   SAMPLER_GRAPHS graph files for `sampler`
#   PDBENCH        a folder of PDBench tables for `lineage`, and for a second table of `gamma`,
#                  in results/pdbench/
# EXPERIMENTS names the ones to run, and BENCH_FLAGS adds options to each.

EXPERIMENTS ?= matchings gap single-p sampler lineage gamma kernels claims
bench_inputs_kernels = $(addprefix --on ,$(KERNEL_GRAPHS))
bench_inputs_sampler = $(addprefix --on ,$(SAMPLER_GRAPHS))
bench_inputs_lineage = $(addprefix --dir ,$(PDBENCH))
BENCH = $(BUILD)/phitilde bench -o results --figures paper-figures

# One recipe line each: in parallel they would spoil each other's times.
define run_experiment
$(BENCH) $1 $(bench_inputs_$1) $(BENCH_FLAGS)

endef

.PHONY: figures replot
figures: $(BUILD)/phitilde
	$(foreach experiment,$(EXPERIMENTS),$(call run_experiment,$(experiment)))
ifneq ($(and $(PDBENCH),$(filter gamma,$(EXPERIMENTS))),)
	$(BUILD)/phitilde bench gamma --dir $(PDBENCH) -o results/pdbench --figures $(BUILD)/pdbench
endif

replot: $(BUILD)/phitilde
	$(BENCH) --replot
