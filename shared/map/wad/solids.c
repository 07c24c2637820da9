#include "shared/map/wad/solids.h"

enum { EFFORT_OF_A_SLAB = 64 };

Omission solids_add(Solids *solids, Workshop *workshop, const Deed *deed, const Line *control)
{
    const Source *source = workshop->source;
    const Sector *sectors = source->draft.sectors.items;
    const Side *side = &control->sides[FRONT];
    const Sector *model = &sectors[side->sector];
    Slab slab = {int_min(model->floor, model->ceiling),
                 int_max(model->floor, model->ceiling),
                 side->middle ? side->middle : model->ceiling_texture,
                 model->ceiling_texture,
                 model->floor_texture,
                 model->light};
    slab.bottom -= slab.bottom == slab.top ? UNIT : 0; // a sheet needs some thickness
    size_t at = source_find_tag(source, deed->tag);
    if (!source_has_tag_at(source, at, deed->tag))
        return OMIT_DEAD_TAGS;
    for (; source_has_tag_at(source, at, deed->tag) && workshop_spend(workshop, EFFORT_OF_A_SLAB);
         at++) {
        int32_t sector = source->tags.items[at].sector;
        bool casts_its_light = deed->works[0].amount != 0;
        slab.light = casts_its_light ? model->light : sectors[sector].light;
        ARRAY_PUSH(*solids, (PlacedSlab){sector, side->sector, slab});
    }
    return OMIT_NOTHING;
}

static int by_sector_and_height(const void *a, const void *b)
{
    const PlacedSlab *first = a;
    const PlacedSlab *second = b;
    if (first->sector != second->sector)
        return first->sector - second->sector;
    return first->slab.bottom != second->slab.bottom ? first->slab.bottom - second->slab.bottom
                                                     : first->control - second->control;
}

// Where two overlap, the one that starts lower keeps the shared part.
static void stack(Source *source, const PlacedSlab *placed)
{
    Draft *draft = &source->draft;
    Sector *sector = &draft->sectors.items[placed->sector];
    const Sector *control = &draft->sectors.items[placed->control];
    Slab slab = placed->slab;
    if (sector->slab_count > 0)
        slab.bottom = int_max(slab.bottom, draft->slabs.items[draft->slabs.count - 1].top);
    slab.bottom = sector->floor_mover ? slab.bottom : int_max(slab.bottom, sector->floor);
    slab.top = sector->ceiling_mover ? slab.top : int_min(slab.top, sector->ceiling);
    if (slab.top <= slab.bottom)
        return;
    source->omissions.counts[OMIT_MOVING_SOLIDS] += control->floor_mover || control->ceiling_mover;
    source->omissions.counts[OMIT_STACKED_SOLIDS] += sector->slab_count == MAP_MAX_SLABS;
    if (sector->slab_count == MAP_MAX_SLABS)
        return;
    if (sector->slab_count++ == 0)
        sector->first_slab = (uint32_t)draft->slabs.count;
    ARRAY_PUSH(draft->slabs, slab);
    draft->map.slabs = draft->slabs.items;
}

void solids_build(Solids *solids, Source *source)
{
    if (solids->count > 1)
        qsort(solids->items, solids->count, sizeof(PlacedSlab), by_sector_and_height);
    for (size_t i = 0; i < solids->count; i++)
        stack(source, &solids->items[i]);
    free(solids->items);
}
