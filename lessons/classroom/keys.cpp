#include "lessons/classroom/keys.hpp"

#include <cstdint>
#include <random>

#include <fmt/core.h>

namespace stanok::lessons::classroom {

std::string digest_of(std::string_view bytes) {
    std::uint64_t fnv = 0xcbf29ce484222325U;
    for (const char byte : bytes) {
        fnv = (fnv ^ static_cast<unsigned char>(byte)) * 0x100000001b3U;
    }
    return fmt::format("{:016x}", fnv);
}

std::string random_key() {
    std::random_device device;
    return fmt::format("{:08x}{:08x}", device(), device());
}

}  // namespace stanok::lessons::classroom
