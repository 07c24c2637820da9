#include "shared/map/bsp_build.h"

#include "shared/base/memory.h"

enum {
    CANDIDATES = 24,     // lines tried for each node
    JUDGED_PIECES = 256, // a sample this large says enough about a candidate
    SPLIT_COST = 5,      // against 1 for each piece of imbalance
    EMPTY_NODE_COST = 12,
    BALANCED_FROM_DEPTH = 24, // thrift with splits has not paid off, as with nested rings
    PIECES_PER_LINE = 8,
    SPARE_PIECES = 100000,
};

static const double on_line_distance = 1e-6;

typedef ARRAY(Segment) Pieces;

typedef struct {
    const Line *lines;
    ARRAY(BspNode) nodes;
    Pieces segments;
    size_t splits_left;
    bool gave_up;
} Builder;

// 1 in front, -1 behind, 0 on the line.
static int side_of(const BspNode *node, Vec2 point)
{
    double distance = node_distance(node, point);
    return (distance > on_line_distance) - (distance < -on_line_distance);
}

static BspNode node_through(Vec2 point, Vec2 direction)
{
    Vec2 normal = vec2_right(vec2_unit(direction));
    return (BspNode){.normal = normal,
                     .offset = vec2_dot(normal, point),
                     .sectors = {BSP_UNSETTLED, BSP_UNSETTLED}};
}

// Lower is better; INT32_MAX if the node would make no progress.
static int32_t cost_of(const BspNode *node, Pieces pieces, bool holds_a_line, int depth)
{
    int32_t counts[3] = {0}; // behind, on the line, in front
    int32_t splits = 0;
    for (size_t i = 0; i < pieces.count; i += pieces.count / JUDGED_PIECES + 1) {
        int from = side_of(node, pieces.items[i].from);
        int to = side_of(node, pieces.items[i].to);
        if (from * to < 0)
            splits++;
        else
            counts[1 + int_clamp(from + to, -1, 1)]++;
    }
    if (!holds_a_line && (counts[0] == 0 || counts[2] == 0))
        return INT32_MAX;
    if (depth >= BALANCED_FROM_DEPTH)
        return 2 * int_max(counts[0], counts[2]) + 3 * splits + !holds_a_line;
    return abs(counts[0] - counts[2]) + SPLIT_COST * splits + (holds_a_line ? 0 : EMPTY_NODE_COST);
}

// Besides the lines themselves it tries cuts through the middle, without which a round room would
// become a chain as long as its wall.
static BspNode choose_node(const Builder *builder, Pieces pieces, int depth)
{
    Box bounds = box_of_point(pieces.items[0].from);
    Vec2 middle = {0};
    for (size_t i = 0; i < pieces.count; i++) {
        bounds = box_include(box_include(bounds, pieces.items[i].from), pieces.items[i].to);
        middle = vec2_advance(middle, pieces.items[i].from, 1 / (double)pieces.count);
    }
    BspNode candidates[CANDIDATES + 2] = {node_through(middle, (Vec2){1, 0}),
                                          node_through(middle, (Vec2){0, 1})};
    size_t count = 2;
    for (size_t i = 0; i < pieces.count; i += pieces.count / CANDIDATES + 1) {
        const Line *line = &builder->lines[pieces.items[i].line];
        candidates[count++] = node_through(line->from, vec2_sub(line->to, line->from));
    }
    BspNode best = candidates[2];
    int32_t best_cost = INT32_MAX;
    for (size_t i = 0; i < count; i++) {
        int32_t cost = cost_of(&candidates[i], pieces, i >= 2, depth);
        if (cost < best_cost) {
            best = candidates[i];
            best_cost = cost;
        }
    }
    best.bounds = bounds;
    return best;
}

static void sort_piece(Builder *builder, const BspNode *node, Segment piece, Pieces sides[2])
{
    int from = side_of(node, piece.from);
    int to = side_of(node, piece.to);
    if (from == 0 && to == 0) {
        ARRAY_PUSH(builder->segments, piece);
    } else if (from * to >= 0) {
        ARRAY_PUSH(sides[from + to > 0 ? FRONT : BACK], piece);
    } else if (builder->splits_left == 0) {
        builder->gave_up = true;
    } else {
        builder->splits_left--;
        double start = node_distance(node, piece.from);
        double share = start / (start - node_distance(node, piece.to));
        Vec2 cut = vec2_advance(piece.from, vec2_sub(piece.to, piece.from), share);
        ARRAY_PUSH(sides[from > 0 ? FRONT : BACK], (Segment){piece.from, cut, piece.line});
        ARRAY_PUSH(sides[to > 0 ? FRONT : BACK], (Segment){cut, piece.to, piece.line});
    }
}

// Frees `pieces`.
static int32_t build_node(Builder *builder, Pieces pieces, int depth)
{
    builder->gave_up |= pieces.count > 0 && depth == BSP_MAX_DEPTH;
    if (pieces.count == 0 || builder->gave_up) {
        free(pieces.items);
        return BSP_NO_NODE;
    }
    BspNode node = choose_node(builder, pieces, depth);
    Pieces sides[2] = {{0}};
    node.first_segment = (uint32_t)builder->segments.count;
    for (size_t i = 0; i < pieces.count; i++)
        sort_piece(builder, &node, pieces.items[i], sides);
    node.segment_count = (uint32_t)builder->segments.count - node.first_segment;
    free(pieces.items);

    size_t index = builder->nodes.count;
    ARRAY_PUSH(builder->nodes, node);
    for (int side = FRONT; side <= BACK; side++) {
        int32_t child = build_node(builder, sides[side], depth + 1);
        builder->nodes.items[index].children[side] = child;
    }
    return (int32_t)index;
}

bool bsp_build(Map *map)
{
    Builder builder = {.lines = map->lines,
                       .splits_left = map->line_count * PIECES_PER_LINE + SPARE_PIECES};
    Pieces pieces = {0};
    for (size_t i = 0; i < map->line_count; i++)
        ARRAY_PUSH(pieces, (Segment){map->lines[i].from, map->lines[i].to, (int32_t)i});
    build_node(&builder, pieces, 0);

    map->node_count = builder.nodes.count;
    map->nodes = arena_copy(&map->memory, builder.nodes.items, map->node_count, sizeof(BspNode));
    map->segments =
        arena_copy(&map->memory, builder.segments.items, builder.segments.count, sizeof(Segment));
    free(builder.nodes.items);
    free(builder.segments.items);
    return !builder.gave_up;
}
