#pragma once

#include "core/formats/foreign/tilechoices.h"
#include "core/formats/maps/mapdocument.h"

namespace tilewright {

/// A map with its tiles' meanings.
struct OpenMap
{
    std::shared_ptr<const MapDocument> document;
    TileChoices choices;

    const ForeignFile& file() const { return document->file(); }
    /// Throws InputError if the map has no such level.
    int indexOf(const std::string& id) const;
};

/// All that is needed to read a map again just as it was read, whatever has become of its files.
struct MapSource
{
    std::shared_ptr<const MapFiles> files;
    LayerUses layers;
    /// What its tiles became, by their keys, as symbolOf() gives it.
    std::map<std::string, std::string> symbols;

    /// Null unless the file is a map.
    static std::shared_ptr<const MapSource> of(const Game& game, const ForeignFile& file,
                                               const TileChoices& choices);

    // These throw InputError.
    const MapFormat& format(const Game& game) const;
    OpenMap open(const Game& game) const { return openLike(game, *files); }
    /// Reads another version of the map with the same choices. Tiles that are new to it are guessed.
    OpenMap openLike(const Game& game, MapFiles other) const;
};

} // namespace tilewright
