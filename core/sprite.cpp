#include "core/sprite.h"

#include "core/io/installation.h"
#include "core/text.h"

#include <fmt/format.h>

namespace tilewright {
namespace {

/// Then come the width and the colours, with commas between.
constexpr std::string_view pixelMark = "#pixels,";

} // namespace

Sprite Sprite::parse(std::string_view text)
{
    if (text.starts_with(pixelMark)) {
        const std::vector<std::string_view> fields = split(text.substr(pixelMark.size()), ',');
        const int width = std::max(1, parseNumber<int>(fields.front()).value_or(1));
        return {.size = {width, static_cast<int>(fields.size() - 1) / width},
                .pixels = {fields.begin() + 1, fields.end()}};
    }
    // The image comes last, since its path may hold any character.
    constexpr size_t fieldsBeforeImage = 5;
    const std::vector<std::string_view> fields = split(text, '|');
    if (fields.size() <= fieldsBeforeImage)
        return text.starts_with('#') ? Sprite{{}, std::string(text)} : Sprite{std::string(text)};
    const auto number = [&fields](size_t i) { return parseNumber<int>(fields[i]).value_or(0); };
    return {std::string(text.substr(fields[fieldsBeforeImage].data() - text.data())),
            std::string(fields[0]),
            {number(1), number(2)},
            {number(3), number(4)}};
}

std::string Sprite::text() const
{
    if (!pixels.empty())
        return fmt::format("{}{},{}", pixelMark, size.width, join(pixels, ","));
    if (image.empty() || (colour.empty() && size == Size() && !isOwnImage()))
        return image + colour;
    return fmt::format("{}|{}|{}|{}|{}|{}", colour, corner.x, corner.y, size.width, size.height, image);
}

std::filesystem::path Sprite::file() const
{
    return isOwnImage() ? std::filesystem::path(image) : dataFolder() / "art" / (image + ".svg");
}

} // namespace tilewright
