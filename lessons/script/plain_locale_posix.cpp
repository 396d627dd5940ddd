// The plain C locale for one thread.
#include <clocale>

#include "lessons/script/lua_parts.hpp"

namespace stanok::lessons {
namespace {

locale_t plain_locale() {
    static locale_t plain = newlocale(LC_ALL_MASK, "C", nullptr);
    return plain;
}

}  // namespace

PlainLocale::PlainLocale() : previous_(uselocale(plain_locale())) {}

PlainLocale::~PlainLocale() {
    uselocale(static_cast<locale_t>(previous_));
}

}  // namespace stanok::lessons
