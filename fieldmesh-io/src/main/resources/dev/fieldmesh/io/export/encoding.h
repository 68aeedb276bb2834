
/* The plan's range of readings, in steps of the last decimal: with one decimal, 21.5 is 215. */
#define FIELDMESH_DECIMALS @DECIMALS@
#define FIELDMESH_LOW (@LOW@)
#define FIELDMESH_HIGH (@HIGH@)

typedef @TOTAL_TYPE@ fieldmesh_total;

/* Starts an agent from a reading in steps. False if it is outside the range. */
static inline bool fieldmesh_start_in_range(fieldmesh_state *state, uint32_t agent, int64_t steps) {
    return steps >= FIELDMESH_LOW && steps <= FIELDMESH_HIGH
        && fieldmesh_start(state, agent, (uint64_t)(steps - FIELDMESH_LOW));
}

/* Once done, the exact sum in steps, if every agent used fieldmesh_start_in_range. */
static inline fieldmesh_total fieldmesh_sum(const fieldmesh_state *state) {
    return (fieldmesh_total)((int64_t)fieldmesh_result(state) + (int64_t)FIELDMESH_LOW * FIELDMESH_AGENTS);
}
