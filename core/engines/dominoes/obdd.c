// The only file that knows BuDDy, and the only one in core with global state.
//
// BuDDy has one node table for the whole process. It runs here only for the length of one
// computation, under a lock, and runs keep their diagrams as plain data in between. So any number
// of runs can be alive, and giving up on an operation is just a jump and bdd_done.
#include "core/engines/dominoes/obdd.h"

#ifndef WITHOUT_BUDDY
#include <bdd.h>
#include <pthread.h>
#include <setjmp.h>
#include <sys/mman.h>

enum {
    FEWEST_NODES = 4000,
    ROOMY_NODES = 100000,
    MOST_NODES = 1200000, // collecting garbage among more would hold up Ctrl-C too long
    CACHE_RATIO = 4,
    FIRST_CACHE_ENTRIES = 16, // setting the ratio makes the caches anew
    // A node takes 20 bytes, and an entry in each of the six caches takes 24.
    BYTES_FOR_EACH_NODE = 20 + 6 * 24 / CACHE_RATIO,
    SPARE_BYTES = 1 << 20, // for its tables by variable
    NODES_FOR_EACH_TICK = 4,
    LEAST_FREE_PERCENT = 50,
};

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;

static struct {
    const DominoTerminology *terminology;
    Task *task;
    jmp_buf escape;
    Status status;
    size_t charged_bytes;
    uint32_t nodes_made;
} buddy;

static void require(Status status) {
    if (status == STATUS_OK)
        return;
    buddy.status = status;
    longjmp(buddy.escape, 1);
}

static void charge_nodes(int nodes) {
    const size_t bytes = (size_t)nodes * BYTES_FOR_EACH_NODE;
    require(heap_charge(buddy.task->heap, bytes));
    buddy.charged_bytes += bytes;
}

// BuDDy does not survive a failed allocation: bdd_done then clears a cache that is not there. So
// the system is asked first.
static void require_room(int nodes) {
    const size_t bytes = (size_t)nodes * BYTES_FOR_EACH_NODE + SPARE_BYTES;
    void *room = mmap(NULL, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    require(allocated(room != MAP_FAILED));
    munmap(room, bytes);
}

static void on_resize(int old_nodes, int new_nodes) {
    require_room(new_nodes);
    charge_nodes(new_nodes - old_nodes);
    require(task_check(buddy.task));
}

static Status too_large(void) {
    return task_fail(buddy.task, STATUS_GAVE_UP, "the OBDD needs more than a million nodes");
}

// A collection empties the caches, so a small table grows at each one. A full table is given up
// before it is swept again and again for the last few nodes.
static void on_collection(int before, bddGbcStat *state) {
    bdd_setminfreenodes(state->nodes < ROOMY_NODES ? 100 : LEAST_FREE_PERCENT);
    if (!before && state->nodes > MOST_NODES / 10 * 9 && state->freenodes < state->nodes / 10)
        require(too_large());
    require(task_check(buddy.task));
}

// The default handler prints and exits.
static void on_error(int code) {
    require(code == BDD_MEMORY ? STATUS_NO_MEMORY
            : code == BDD_NODENUM
                ? too_large()
                : task_fail(buddy.task, STATUS_BUG, "BuDDy: %s", bdd_errstring(code)));
}

// BuDDy calls no hook until its table is full. The linker's --wrap=bdd_makenode sends every step of
// its operations through here instead.
int obdd_make_node(unsigned level, int low, int high) __asm__("__wrap_bdd_makenode");
int buddy_make_node(unsigned level, int low, int high) __asm__("__real_bdd_makenode");

int obdd_make_node(unsigned level, int low, int high) {
    if (++buddy.nodes_made % NODES_FOR_EACH_TICK == 0)
        require(task_tick(buddy.task));
    return buddy_make_node(level, low, high);
}

// BuDDy 2.4 claims a slot of its reference stack before it has the value, and the collector follows
// what malloc left there. Negating the conjunction of all variables writes to every slot, and the
// table is large enough that nothing is collected before.
static void fill_reference_stack(int variables) {
    Obdd all = OBDD_TRUE;
    for (int level = variables; level-- > 0;)
        all = obdd_and(bdd_ithvar(level), all);
    obdd_drop(obdd_not(all));
}

static void start(size_t expected_nodes) {
    // BuDDy wants one variable at least, and the spare ones deepen fill_reference_stack.
    const int variables = (int)domino_variable_count(buddy.terminology) + 2;
    const size_t wanted = FEWEST_NODES + 8 * (size_t)variables + expected_nodes;
    const int nodes = (int)MIN_OF(wanted, (size_t)MOST_NODES / 4 * 3);
    require_room(nodes);
    charge_nodes(nodes);
    bdd_error_hook(NULL);
    require(bdd_init(nodes, FIRST_CACHE_ENTRIES) == 0 ? STATUS_OK : STATUS_NO_MEMORY);
    bdd_error_hook(on_error);
    bdd_gbc_hook(on_collection);
    bdd_resize_hook(on_resize);
    bdd_setvarnum(variables); // before any way out: bdd_done frees what this allocates
    bdd_setmaxnodenum(MOST_NODES);
    bdd_setmaxincrease(MOST_NODES);
    bdd_setcacheratio(CACHE_RATIO);
    fill_reference_stack(variables);
}

Status obdd_compute(const DominoTerminology *terminology, size_t expected_nodes, Task *task,
                    Status (*work)(void *context), void *context) {
    pthread_mutex_lock(&lock);
    buddy.terminology = terminology;
    buddy.task = task;
    buddy.charged_bytes = buddy.nodes_made = 0;
    if (setjmp(buddy.escape) == 0) {
        start(expected_nodes);
        buddy.status = work(context);
    }
    if (bdd_isrunning())
        bdd_done();
    heap_refund(task->heap, buddy.charged_bytes);
    const Status status = buddy.status;
    pthread_mutex_unlock(&lock);
    return status;
}

// BuDDy's variables are our levels, and it never reorders them.
static int level_of(DominoVariable variable) {
    return (int)buddy.terminology->levels[variable];
}

static DominoVariable variable_of(Obdd node) {
    return buddy.terminology->variables[bdd_var(node)];
}

Obdd obdd_literal(DominoLiteral literal) {
    return literal % 2 ? bdd_nithvar(level_of(literal / 2)) : bdd_ithvar(level_of(literal / 2));
}

Obdd obdd_copy(Obdd function) {
    return bdd_addref(function);
}

void obdd_drop(Obdd function) {
    bdd_delref(function);
}

static Obdd replacing(Obdd result, Obdd left, Obdd right) {
    bdd_addref(result);
    bdd_delref(left);
    bdd_delref(right);
    require(task_tick(buddy.task));
    return result;
}

Obdd obdd_not(Obdd function) {
    return replacing(bdd_not(function), function, OBDD_TRUE);
}

Obdd obdd_and(Obdd left, Obdd right) {
    return replacing(bdd_and(left, right), left, right);
}

Obdd obdd_or(Obdd left, Obdd right) {
    return replacing(bdd_or(left, right), left, right);
}

Obdd obdd_exists(Obdd variables, Obdd left, Obdd right) {
    const Obdd result = replacing(bdd_appex(left, right, bddop_and, variables), left, right);
    bdd_delref(variables);
    return result;
}

bool obdd_holds(Obdd function, const uint64_t *domino) {
    while (function > OBDD_TRUE)
        function = bit_test(domino, variable_of(function)) ? bdd_high(function) : bdd_low(function);
    return function == OBDD_TRUE;
}

static Obdd branch(Obdd function, int level, bool high) {
    if (function <= OBDD_TRUE || bdd_var(function) != level)
        return function;
    return high ? bdd_high(function) : bdd_low(function);
}

// Diagrams are canonical, so the functions differ below whichever branch has different nodes.
void obdd_difference(Obdd whole, Obdd subset, uint64_t *domino) {
    assert(whole != subset);
    for (int level = 0; whole > OBDD_TRUE || subset > OBDD_TRUE; level++) {
        const bool high = branch(whole, level, false) == branch(subset, level, false);
        if (high)
            bit_set(domino, buddy.terminology->variables[level]);
        whole = branch(whole, level, high);
        subset = branch(subset, level, high);
    }
    assert(whole == OBDD_TRUE && subset == OBDD_FALSE);
}

// `saved` maps BuDDy's nodes to the diagram's, or to 0. The depth is DOMINO_MOST_VARIABLES at most.
static uint32_t save_node(Obdd node, uint32_t *saved, Diagram *diagram) {
    if (node <= OBDD_TRUE || saved[node])
        return node <= OBDD_TRUE ? (uint32_t)node : saved[node];
    require(task_tick(buddy.task));
    const uint32_t low = save_node(bdd_low(node), saved, diagram);
    const uint32_t high = save_node(bdd_high(node), saved, diagram);
    const DominoCount share = (diagram->nodes.at[low].share + diagram->nodes.at[high].share) / 2;
    require(VEC_PUSH(&diagram->arena, &diagram->nodes,
                     (DiagramNode){variable_of(node), low, high, share}));
    return saved[node] = diagram->nodes.count - 1;
}

Status obdd_save(Obdd function, Diagram *diagram) {
    assert(diagram->nodes.count == 0);
    const size_t table_size = (size_t)bdd_getallocnum();
    uint32_t *saved;
    TRY(NEW(&diagram->arena, saved, table_size));
    TRY(VEC_RESIZE(&diagram->arena, &diagram->nodes, 2));
    diagram->nodes.at[DIAGRAM_TRUE].share = 1;
    diagram->root = save_node(function, saved, diagram);
    arena_release(&diagram->arena, saved, table_size * sizeof *saved);
    return STATUS_OK;
}

Status obdd_load(Arena *scratch, const Diagram *diagram, bool mirrored, Obdd *function) {
    Obdd *loaded;
    TRY(NEW(scratch, loaded, diagram->nodes.count));
    loaded[DIAGRAM_TRUE] = OBDD_TRUE;
    for (uint32_t i = DIAGRAM_TRUE + 1; i < diagram->nodes.count; i++) {
        const DiagramNode *node = &diagram->nodes.at[i];
        const Obdd test = bdd_ithvar(level_of(node->variable ^ mirrored));
        loaded[i] = bdd_addref(bdd_ite(test, loaded[node->high], loaded[node->low]));
    }
    *function = bdd_addref(loaded[diagram->root]);
    for (uint32_t i = DIAGRAM_TRUE + 1; i < diagram->nodes.count; i++)
        bdd_delref(loaded[i]);
    return STATUS_OK;
}
#endif
