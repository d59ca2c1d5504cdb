// Which atoms imply which. A homomorphism shows that one rewriting makes another needless, if it
// sends each bundle to a single path and what is grounded to what is grounded.
#include "core/rewrite/pattern.h"

typedef struct PathSearch {
    const CyclicPart *cyclic;
    const Pattern *pattern;
    Bundle wanted;
    const Bundle *avoided;
    Mask visited;
} PathSearch;

// `carried` are the transitive roles that every step so far had. Going through each term once may
// miss a path, which only keeps a rewriting that could have been dropped.
static bool search_path(PathSearch *search, uint8_t at, Mask carried, bool first) {
    const Pattern *pattern = search->pattern;
    search->visited |= mask_of(at);
    for (uint32_t i = 0; i < 2 * pattern->bundle_count; i++) {
        const Bundle *step = &pattern->bundles[i / 2];
        if (step == search->avoided || (i % 2 ? step->to : step->from) != at)
            continue;
        const uint8_t next = i % 2 ? step->from : step->to;
        const Mask roles =
            cyclic_part_supers(search->cyclic, i % 2 ? mask_inverse(step->roles) : step->roles);
        const bool lasts =
            mask_within(search->wanted.roles, cyclic_part_supers(search->cyclic, roles & carried));
        if (next == search->wanted.to &&
            (lasts || (first && mask_within(search->wanted.roles, roles))))
            return true;
        if (lasts && !(search->visited & mask_of(next)) &&
            search_path(search, next, roles & carried, false))
            return true;
    }
    return false;
}

static bool has_path(const CyclicPart *cyclic, const Pattern *pattern, Bundle wanted,
                     const Bundle *avoided) {
    PathSearch search = {cyclic, pattern, wanted, avoided, 0};
    return search_path(&search, wanted.from, cyclic->transitive, true);
}

static Mask least_roles(const CyclicPart *cyclic, Mask roles) {
    for (Mask rest = roles; rest;) {
        const Mask last = mask_of(63 - (uint32_t)__builtin_clzll(rest));
        rest &= ~last;
        if (cyclic_part_supers(cyclic, roles & ~last) & last)
            roles &= ~last;
    }
    return roles;
}

static Mask find_core(const CyclicPart *cyclic, const Pattern *pattern) {
    Mask core = pattern_terms(pattern), fixed = 0;
    for (uint32_t term = 0; term < pattern->term_count; term++)
        if (pattern->stands_for[term] & cyclic->fixed)
            fixed |= mask_of(term);
    for (Mask before = 0; before != core;) {
        Mask once = 0, twice = 0;
        for (uint32_t i = 0; i < pattern->bundle_count; i++) {
            const Mask from = mask_of(pattern->bundles[i].from),
                       to = mask_of(pattern->bundles[i].to);
            if (mask_within(from | to, core)) {
                twice |= (once & (from | to)) | (from & to);
                once |= from | to;
            }
        }
        before = core;
        core = twice | fixed;
    }
    assert(mask_within(core, pattern->roots));
    return core;
}

void pattern_simplify(const CyclicPart *cyclic, Pattern *pattern) {
    for (uint32_t i = pattern->bundle_count; i-- > 0;) {
        Bundle *bundle = &pattern->bundles[i];
        bundle->roles = least_roles(cyclic, bundle->roles);
        if (mask_within(mask_of(bundle->from) | mask_of(bundle->to), pattern->roots) &&
            has_path(cyclic, pattern, *bundle, bundle))
            memmove(bundle, bundle + 1, (--pattern->bundle_count - i) * sizeof *bundle);
    }
    pattern->core = find_core(cyclic, pattern);
}

void pattern_saturate(const CyclicPart *cyclic, const Pattern *pattern, Saturated *saturated) {
    const size_t count = pattern->term_count;
    Mask *between = saturated->between;
    saturated->pattern = pattern;
    memset(between, 0, count * count * sizeof *between);
    for (uint32_t i = 0; i < pattern->bundle_count; i++) {
        const Bundle *bundle = &pattern->bundles[i];
        const Mask roles = cyclic_part_supers(cyclic, bundle->roles);
        between[bundle->from * count + bundle->to] |= roles;
        between[bundle->to * count + bundle->from] |= mask_inverse(roles);
    }
    for (size_t via = 0; via < count && cyclic->transitive; via++)
        for (size_t from = 0; from < count; from++)
            for (size_t to = 0; to < count; to++) {
                const Mask both = between[from * count + via] & between[via * count + to];
                between[from * count + to] |= cyclic_part_supers(cyclic, both & cyclic->transitive);
            }
}

// After rolling up, each atom leaves at most one bundle between roots, and each edge of a tree one.
enum { ROLLED_BUNDLES = CYCLIC_ATOMS + PATTERN_TERMS };

// The images that each term may still have.
typedef struct Images {
    Mask of[PATTERN_TERMS];
} Images;

typedef struct Homomorphism {
    const Pattern *general;
    Task *task;
    Mask ends[ROLLED_BUNDLES][PATTERN_TERMS]; // by bundle and image of its start
} Homomorphism;

static Mask find_ends(const CyclicPart *cyclic, const Saturated *special, Mask roles, uint32_t from,
                      Mask among) {
    Mask ends = 0;
    for (; among; among &= among - 1) {
        const Bundle image = {roles, (uint8_t)from, (uint8_t)mask_first(among)};
        if (mask_within(roles, special->between[from * special->pattern->term_count + image.to]) &&
            (!mask_is_plural(roles) || has_path(cyclic, special->pattern, image, NULL)))
            ends |= mask_of(image.to);
    }
    return ends;
}

// Keeps the images that the bundle can join. True if any were dropped.
static bool revise(const Homomorphism *map, uint32_t position, Images *images) {
    const Bundle *bundle = &map->general->bundles[position];
    const Mask starts = images->of[bundle->from], ends = images->of[bundle->to];
    Mask joined_starts = 0, joined_ends = 0;
    for (Mask rest = starts; rest; rest &= rest - 1) {
        const Mask reached = map->ends[position][mask_first(rest)] & ends;
        joined_starts |= reached ? mask_of(mask_first(rest)) : 0;
        joined_ends |= reached;
    }
    images->of[bundle->from] = joined_starts;
    images->of[bundle->to] = joined_ends;
    return joined_starts != starts || joined_ends != ends;
}

// Arc consistency, which settles trees; only the terms of the core need trying.
static Status map_terms(const Homomorphism *map, Images *images, Mask untried, bool *found) {
    *found = false;
    for (bool changed = true; changed;) {
        changed = false;
        TRY(task_tick(map->task));
        for (uint32_t i = 0; i < map->general->bundle_count; i++) {
            changed |= revise(map, i, images);
            if (!images->of[map->general->bundles[i].from])
                return STATUS_OK;
        }
    }
    *found = untried == 0;
    for (Mask rest = *found ? 0 : images->of[mask_first(untried)]; rest && !*found;
         rest &= rest - 1) {
        Images narrowed = *images;
        narrowed.of[mask_first(untried)] = mask_of(mask_first(rest));
        TRY(map_terms(map, &narrowed, untried & (untried - 1), found));
    }
    return STATUS_OK;
}

static Mask images_by_label(const CyclicPart *cyclic, const Pattern *general, uint32_t term,
                            const Pattern *special) {
    Mask images = 0;
    for (uint32_t image = 0; image < special->term_count; image++)
        if (mask_within(general->concepts[term], special->concepts[image]) &&
            mask_within(general->stands_for[term] & cyclic->fixed, special->stands_for[image]))
            images |= mask_of(image);
    return general->core & mask_of(term) ? images & special->core : images;
}

Status pattern_subsumes(const CyclicPart *cyclic, const Pattern *general, const Saturated *special,
                        Task *task, bool *subsumes) {
    assert(general->bundle_count <= ROLLED_BUNDLES);
    Homomorphism map; // too large to clear each time
    Images images = {0};
    map.general = general;
    map.task = task;
    *subsumes = false;
    TRY(task_tick(task));
    for (Mask rest = pattern_terms(general); rest; rest &= rest - 1)
        if (!(images.of[mask_first(rest)] =
                  images_by_label(cyclic, general, mask_first(rest), special->pattern)))
            return STATUS_OK;
    for (uint32_t i = 0; i < general->bundle_count; i++) {
        const Bundle *bundle = &general->bundles[i];
        for (Mask rest = images.of[bundle->from]; rest; rest &= rest - 1) {
            const uint32_t from = mask_first(rest);
            map.ends[i][from] =
                find_ends(cyclic, special, bundle->roles, from,
                          bundle->from == bundle->to ? mask_of(from) : images.of[bundle->to]);
        }
        revise(&map, i, &images);
        if (!images.of[bundle->from])
            return STATUS_OK;
    }
    return map_terms(&map, &images, general->core, subsumes);
}
