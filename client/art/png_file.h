// png_file.h: pictures to PNG files, through libpng.
#pragma once
#include "client/render/image.h"
#include "shared/base/error.h"

// Writes a frame, without its alpha.
bool png_file_save(const char *path, const Image *frame, Error *error);
