#pragma once

#include "core/level.h"

#include <map>
#include <vector>

namespace tilewright {

/// How a layer of a map is read: each tile by what it means, all of it as wall, or not at all.
enum class LayerUse { Tiles, Walls, Skip };
inline std::vector<std::string> layerUseNames()
{
    return {"tiles", "walls", "skip"};
}

/// A user's choices, by the names of the layers.
using LayerUses = std::map<std::string, LayerUse>;

struct ForeignLayer
{
    std::string name;
    LayerUse use = LayerUse::Tiles;
    bool holdsObjects = false;
    bool isVisible = true;
    /// Whether it is solid wall from edge to edge, so that what is painted over it counts in its place.
    bool isBackdrop = false;
    /// What a tile means on it that says nothing of itself.
    std::optional<Tile> suggests;
};

/// An upright rectangle.
struct MapBox
{
    double left = 0;
    double top = 0;
    double width = 0;
    double height = 0;
};

/// Something that is placed freely, such as a rectangle or an entity.
struct ForeignObject
{
    /// As messages name it, such as `object 4 "hero"`.
    std::string label;
    /// The cell in which it stands, if it is one thing.
    Cell foot;
    bool hasPicture = false;
    /// Whether it is just its box, so that cells can be cut out of it, and whether a copy may have any size.
    bool isRectangle = false;
    bool isStretchy = false;
    /// In cells.
    MapBox box;
};

} // namespace tilewright
