// The meaning of IGES entities: units, matrices, subfigures and the wireframe's curves.
#pragma once

#include "cam/drawing/reading/builder.hpp"
#include "cam/drawing/reading/iges_records.hpp"

namespace stanok::cam {

void read_iges(const DecodedText& decoded, DrawingBuilder& builder);

}  // namespace stanok::cam
