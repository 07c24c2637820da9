// interpolation.h: where the other entities were at a moment between snapshots.
#pragma once
#include "client/session/figure.h"
#include "client/session/timeline.h"
#include "shared/net/snapshot_reader.h"

// Replaces the contents of `figures` with every entity that there was at that moment.
void interpolate_figures(const SnapshotReader *world, Moment moment, Figures *figures);
