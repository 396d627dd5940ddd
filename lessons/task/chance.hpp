// Numbers drawn from a seed and a name. The standard library's distributions differ between platforms; this
// is whole-number arithmetic alone (FNV-1a, then SplitMix64), and stored variants depend on it never
// changing.
#pragma once

#include <cstdint>
#include <string_view>

namespace stanok::lessons {

class Chance {
public:
    Chance(std::uint32_t seed, std::string_view name) {
        for (const char letter : name) {
            state_ = (state_ ^ static_cast<unsigned char>(letter)) * 0x100000001b3U;
        }
        state_ += seed;
    }

    std::uint64_t below(std::uint64_t count) {
        state_ += 0x9e3779b97f4a7c15U;
        std::uint64_t mixed = (state_ ^ (state_ >> 30U)) * 0xbf58476d1ce4e5b9U;
        mixed = (mixed ^ (mixed >> 27U)) * 0x94d049bb133111ebU;
        return (mixed ^ (mixed >> 31U)) % count;
    }

private:
    std::uint64_t state_ = 0xcbf29ce484222325U;
};

}  // namespace stanok::lessons
