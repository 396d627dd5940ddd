// The meaning of DXF records: units, layers, blocks and the entities that are curves.
#pragma once

#include <vector>

#include "cam/drawing/reading/builder.hpp"
#include "cam/drawing/reading/dxf_records.hpp"

namespace stanok::cam {

void read_dxf(const std::vector<DxfRecord>& records, DrawingBuilder& builder);

}  // namespace stanok::cam
