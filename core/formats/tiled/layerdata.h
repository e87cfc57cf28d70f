#pragma once

#include "core/formats/tiled/tiledformat.h"
#include "core/io/jsonfields.h"

namespace tilewright::tiled {

/// A tile's number among all tilesets of a map, with flips in its top bits. Zero is an empty cell.
using GlobalId = std::uint32_t;
inline constexpr GlobalId flipBits = 0xf0000000;
inline constexpr GlobalId horizontalFlip = 0x80000000;
inline constexpr GlobalId verticalFlip = 0x40000000;
inline constexpr GlobalId diagonalFlip = 0x20000000;

/// The cells of `holder`, which is `layer` or one of its chunks. Throws TextError unless there are `count`.
std::vector<GlobalId> decodeCells(const JsonFields& fields, const JsonValue& layer, const JsonValue& holder,
                                  size_t count);

/// For the encodings that are base64.
std::string encodeCells(std::span<const GlobalId> cells, Encoding encoding);

} // namespace tilewright::tiled
