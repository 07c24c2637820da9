// Each node's line is cut to the node's own region, and then pushed down both of its subtrees.
// Every piece that reaches the bottom has one cell on each side.
#include "server/sight/cells.h"

#include "shared/base/memory.h"

typedef struct {
    Vec2 from, to;
    int32_t cells[2];
} Edge;

// The half of the plane in which `vec2_dot(normal, point) >= offset`.
typedef struct {
    Vec2 normal;
    double offset;
} Half;

typedef struct {
    const Map *map;
    ARRAY(Half) region; // of the node being visited
    ARRAY(Edge) edges;
} Builder;

static Half half_of(const BspNode *node, int side)
{
    double sign = side == FRONT ? 1 : -1;
    return (Half){vec2_scale(node->normal, sign), node->offset * sign};
}

// False if nothing is left.
static bool clip(Edge *edge, Half half)
{
    const double shortest = 1e-4;
    double start = vec2_dot(half.normal, edge->from) - half.offset;
    double end = vec2_dot(half.normal, edge->to) - half.offset;
    if (start < 0 && end < 0)
        return false;
    if (start < 0 || end < 0)
        *(start < 0 ? &edge->from : &edge->to) =
            vec2_advance(edge->from, vec2_sub(edge->to, edge->from), start / (start - end));
    return vec2_length(vec2_sub(edge->to, edge->from)) > shortest;
}

// Finds the cell on one side of the edge, below that side of a node; the front first, then the
// back.
static void push_down(Builder *builder, Edge edge, const int32_t owner, int edge_side,
                      int32_t index, int side)
{
    int32_t child = builder->map->nodes[index].children[side];
    if (child != BSP_NO_NODE) {
        for (int next = FRONT; next <= BACK; next++) {
            Edge piece = edge;
            if (clip(&piece, half_of(&builder->map->nodes[child], next)))
                push_down(builder, piece, owner, edge_side, child, next);
        }
        return;
    }
    edge.cells[edge_side] = 2 * index + side;
    if (edge_side == FRONT)
        push_down(builder, edge, owner, BACK, owner, BACK);
    else
        ARRAY_PUSH(builder->edges, edge);
}

static void visit(Builder *builder, int32_t index)
{
    const BspNode *node = &builder->map->nodes[index];
    Vec2 foot = vec2_scale(node->normal, node->offset);
    Vec2 along = vec2_right(node->normal);
    Edge edge = {
        vec2_advance(foot, along, -2 * MAP_EXTENT), vec2_advance(foot, along, 2 * MAP_EXTENT), {0}};
    bool is_left = true;
    for (size_t i = 0; i < builder->region.count && is_left; i++)
        is_left = clip(&edge, builder->region.items[i]);
    if (is_left)
        push_down(builder, edge, index, FRONT, index, FRONT);
    for (int side = FRONT; side <= BACK; side++) {
        if (node->children[side] == BSP_NO_NODE)
            continue;
        ARRAY_PUSH(builder->region, half_of(node, side));
        visit(builder, node->children[side]);
        builder->region.count--;
    }
}

// Where a faulty map leaves a cell part rock, it counts as open.
static void find_sectors(Cells *cells, const Builder *builder)
{
    for (size_t i = 0; i < cells->count; i++)
        cells->items[i].sector = NO_SECTOR;
    for (size_t i = 0; i < 2 * builder->edges.count; i++) {
        const Edge *edge = &builder->edges.items[i / 2];
        Cell *cell = &cells->items[edge->cells[i % 2]];
        if (cell->sector == NO_SECTOR)
            cell->sector = bsp_sector_in_cell(builder->map, edge->cells[i % 2],
                                              vec2_scale(vec2_add(edge->from, edge->to), 0.5));
    }
}

static bool is_open(const Cells *cells, const Edge *edge)
{
    return cells->items[edge->cells[FRONT]].sector != NO_SECTOR &&
           cells->items[edge->cells[BACK]].sector != NO_SECTOR;
}

static void add_portals(Cells *cells, const Edge *edges, size_t count)
{
    for (size_t i = 0; i < 2 * count; i++)
        cells->items[edges[i / 2].cells[i % 2]].portal_count += is_open(cells, &edges[i / 2]);
    uint32_t total = 0;
    for (Cell *cell = cells->items; cell < cells->items + cells->count; cell++) {
        cell->first_bundle = total;
        total += (cell->portal_count + BUNDLE_SIZE - 1) / BUNDLE_SIZE;
        cell->portal_count = 0;
    }
    cells->bundles = memory_alloc(total + 1, sizeof(Portals));
    for (size_t i = 0; i < 2 * count; i++) {
        const Edge *edge = &edges[i / 2];
        Cell *cell = &cells->items[edge->cells[i % 2]];
        if (!is_open(cells, edge))
            continue;
        Portals *portals = &cells->bundles[cell->first_bundle + cell->portal_count / BUNDLE_SIZE];
        int lane = (int)(cell->portal_count++ % BUNDLE_SIZE);
        bundle_put(&portals->stretches, lane, stretch_between(edge->from, edge->to));
        portals->beyond[lane] = edge->cells[1 - i % 2];
    }
}

Cells cells_build(const Map *map)
{
    Builder builder = {.map = map};
    Box box = box_grow(map->nodes[0].bounds, 1);
    const Half sides[] = {
        {{1, 0}, box.min.x}, {{0, 1}, box.min.y}, {{-1, 0}, -box.max.x}, {{0, -1}, -box.max.y}};
    for (size_t i = 0; i < COUNT_OF(sides); i++)
        ARRAY_PUSH(builder.region, sides[i]);
    visit(&builder, 0);
    Cells cells = {memory_alloc(2 * map->node_count, sizeof(Cell)), 2 * map->node_count, NULL};
    find_sectors(&cells, &builder);
    add_portals(&cells, builder.edges.items, builder.edges.count);
    free(builder.region.items);
    free(builder.edges.items);
    return cells;
}

void cells_free(Cells *cells)
{
    free(cells->items);
    free(cells->bundles);
}
