#pragma once

#include "core/geometry.h"

#include <filesystem>
#include <vector>

namespace tilewright {

/// One layer of a tile's look. TileInfo holds it as text, of which a name in resources/art and a colour are
/// the simplest forms.
struct Sprite
{
    /// A name in resources/art, or an image's full path. Empty for a plain colour.
    std::string image;
    /// As "#rrggbb". In an SVG image it stands for `currentColor`.
    std::string colour;
    /// The part of a bitmap to take, in pixels. Without a size, all of it.
    Cell corner;
    Size size;
    /// In place of an image: `size` pixels in reading order, each as "#rrggbb" or empty.
    std::vector<std::string> pixels;

    static Sprite parse(std::string_view text);
    std::string text() const;

    /// Whether `image` is a full path.
    bool isOwnImage() const { return std::filesystem::path(image).has_root_directory(); }
    std::filesystem::path file() const;
};

} // namespace tilewright
