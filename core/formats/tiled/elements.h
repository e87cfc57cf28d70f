#pragma once

#include <array>
#include <string_view>

// Where the elements of Tiled's XML stand in its JSON.
namespace tilewright::tiled {

struct ListedElement
{
    const char* tag;
    const char* list;
    /// The type that it has in that list, and the element that XML puts round the list.
    const char* type = nullptr;
    const char* wrapper = nullptr;
};

/// In the order in which XML has them.
inline constexpr std::array<ListedElement, 14> listedElements{
    {{"property", "properties", nullptr, "properties"},
     {"terrain", "terrains", nullptr, "terraintypes"},
     {"frame", "animation", nullptr, "animation"},
     {"tile", "tiles"},
     {"wangset", "wangsets", nullptr, "wangsets"},
     {"wangcolor", "colors"},
     {"wangtile", "wangtiles"},
     {"tileset", "tilesets"},
     {"chunk", "chunks"},
     {"object", "objects"},
     {"layer", "layers", "tilelayer"},
     {"objectgroup", "layers", "objectgroup"},
     {"imagelayer", "layers", "imagelayer"},
     {"group", "layers", "group"}}};

/// Those that JSON has as one object, as a list of points, and as a flag.
inline constexpr std::array<std::string_view, 7> singleElements{
    "editorsettings", "chunksize", "export", "tileoffset", "grid", "transformations", "text"};
inline constexpr std::array<std::string_view, 2> outlineElements{"polygon", "polyline"};
inline constexpr std::array<std::string_view, 3> flagElements{"ellipse", "point", "capsule"};

/// Members of a tree that was made from XML, which only tell where an element stands, or that one is unknown.
inline constexpr const char* dataElement = "#data";
inline constexpr const char* propertiesElement = "#properties";
inline constexpr const char* unknownElement = "#unknown";

} // namespace tilewright::tiled
