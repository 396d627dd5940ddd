// The surface of a stock as binary STL.
#include <bit>
#include <cstring>

#include "sim/export/mesh.hpp"

namespace stanok::sim {

std::string encode_stl(const Stock& stock, Progress* progress) {
    static_assert(std::endian::native == std::endian::little && sizeof(Triangle) == 36);
    constexpr std::size_t title_bytes = 80;
    std::string bytes = "Stanok part, in millimetres";
    bytes.resize(title_bytes + 4, ' ');
    std::uint32_t count = 0;
    const auto take = [&](const Triangle& triangle) {
        const Vec3 normal = glm::cross(Vec3(triangle[1] - triangle[0]), Vec3(triangle[2] - triangle[0]));
        const glm::vec3 unit = normal == Vec3(0) ? normal : glm::normalize(normal);
        std::array<char, 50> record{};
        std::memcpy(record.data(), &unit, sizeof unit);
        std::memcpy(record.data() + sizeof unit, triangle.data(), sizeof triangle);
        bytes.append(record.data(), record.size());
        ++count;
    };
    for_each_triangle(stock, take, progress);
    std::memcpy(&bytes[title_bytes], &count, sizeof count);
    return bytes;
}

}  // namespace stanok::sim
