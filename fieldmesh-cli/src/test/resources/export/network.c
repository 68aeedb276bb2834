/* Plays every agent of plan.h with nothing but its functions, and prints each round's values and the results. */
#include "plan.h"

#include <stdio.h>
#include <stdlib.h>

static fieldmesh_state agents[FIELDMESH_AGENTS];
static fieldmesh_value mail[FIELDMESH_AGENTS][FIELDMESH_AGENTS][FIELDMESH_SLOTS];
static bool waiting[FIELDMESH_AGENTS][FIELDMESH_AGENTS][FIELDMESH_SLOTS];

static void require(bool holds, const char *claim) {
    if (!holds) {
        printf("untrue: %s\n", claim);
        exit(1);
    }
}

static void print(fieldmesh_value (*value)(const fieldmesh_state *)) {
    for (unsigned agent = 0; agent < FIELDMESH_AGENTS; agent++) {
        printf("%s%llu", agent ? ", " : "[", (unsigned long long)value(&agents[agent]));
    }
    puts("]");
}

static fieldmesh_value own(const fieldmesh_state *state) {
    return state->slots[0];
}

static void play_round(void) {
    long undelivered = 0;
    for (unsigned agent = 0; agent < FIELDMESH_AGENTS; agent++) {
        for (fieldmesh_index k = 0; k < fieldmesh_outbox_size(&agents[agent]); k++, undelivered++) {
            fieldmesh_port to = fieldmesh_outbox(&agents[agent], k);
            mail[agent][to.agent][to.slot] = agents[agent].slots[to.slot];
            waiting[agent][to.agent][to.slot] = true;
        }
    }
    for (unsigned agent = 0; agent < FIELDMESH_AGENTS; agent++) {
        fieldmesh_value inbox[FIELDMESH_LARGEST_INBOX] = {0};
        for (fieldmesh_index k = 0; k < fieldmesh_inbox_size(&agents[agent]); k++, undelivered--) {
            fieldmesh_port from = fieldmesh_inbox(&agents[agent], k);
            require(waiting[from.agent][agent][from.slot], "what is expected was sent");
            waiting[from.agent][agent][from.slot] = false;
            inbox[k] = mail[from.agent][agent][from.slot];
        }
        fieldmesh_step(&agents[agent], inbox);
    }
    require(undelivered == 0, "what is sent is expected");
}

int main(int count, char **readings) {
    require(count == FIELDMESH_AGENTS + 1, "each agent has a reading");
    require(!fieldmesh_start(agents, FIELDMESH_AGENTS, 0), "an unknown agent is refused");
    require(!fieldmesh_start(agents, 0, FIELDMESH_PRIME), "a reading that is no residue is refused");
    for (unsigned agent = 0; agent < FIELDMESH_AGENTS; agent++) {
        puts(fieldmesh_name(agent));
#ifdef FIELDMESH_LOW
        require(!fieldmesh_start_in_range(agents + agent, agent, FIELDMESH_HIGH + 1), "the range is kept");
        require(fieldmesh_start_in_range(agents + agent, agent, strtoll(readings[agent + 1], 0, 10)), "it starts");
#else
        require(fieldmesh_start(agents + agent, agent, strtoull(readings[agent + 1], 0, 10)), "it starts");
#endif
    }
    for (print(own); !fieldmesh_done(agents); print(own)) {
        play_round();
    }
    print(fieldmesh_result);
#ifdef FIELDMESH_LOW
    printf("sum %lld\n", (long long)fieldmesh_sum(agents));
#endif
    return 0;
}
