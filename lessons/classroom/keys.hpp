// Sixteen hex digits that stand for a text, a student or a gradebook.
#pragma once

#include <string>
#include <string_view>

namespace stanok::lessons::classroom {

/// Tells texts apart. It is no defence against a forger, and is stored, so it never changes.
std::string digest_of(std::string_view bytes);
/// One that nobody can guess.
std::string random_key();

}  // namespace stanok::lessons::classroom
