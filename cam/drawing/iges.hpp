// The meaning of IGES entities: units, matrices, subfigures and the wireframe's curves.
#pragma once

#include "cam/drawing/builder.hpp"
#include "cam/drawing/iges_records.hpp"

namespace stanok::cam {

void read_iges(const DecodedText& decoded, DrawingBuilder& builder);

}  // namespace stanok::cam
