#pragma once

#include <algorithm>
#include <string_view>
#include <vector>

namespace tilewright {

/// Whether a byte of UTF-8 is not the first of its character.
constexpr bool isContinuationByte(char byte)
{
    return (static_cast<unsigned char>(byte) & 0xc0) == 0x80;
}

inline std::string_view firstCharacter(std::string_view text)
{
    size_t end = 1;
    while (end < text.size() && isContinuationByte(text[end]))
        ++end;
    return text.substr(0, end);
}

inline std::vector<std::string_view> charactersOf(std::string_view text)
{
    std::vector<std::string_view> characters;
    for (; !text.empty(); text.remove_prefix(characters.back().size()))
        characters.push_back(firstCharacter(text));
    return characters;
}

inline size_t characterCount(std::string_view text)
{
    return text.size() - std::ranges::count_if(text, isContinuationByte);
}

} // namespace tilewright
