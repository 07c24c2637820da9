// box_tree.h: finds which of many fixed boxes touch a given one.
#pragma once
#include "shared/base/memory.h"
#include "shared/base/vector.h"

typedef ARRAY(int32_t) Indices;
typedef struct BoxTreeNode BoxTreeNode;

// Start with all zeros, add every box, build, then ask.
typedef struct {
    ARRAY(BoxTreeNode) nodes;
} BoxTree;

// Boxes are numbered from 0 in the order added.
void box_tree_add(BoxTree *tree, Box box);
void box_tree_build(BoxTree *tree);
// Replaces the contents of `found` with the numbers of the boxes that touch `box`, in rising order.
void box_tree_find(const BoxTree *tree, Box box, Indices *found);
void box_tree_free(BoxTree *tree);
