#include "core/formats/maps/mapsource.h"

#include "core/io/files.h"
#include "core/text.h"

#include <algorithm>

namespace tilewright {

const MapFormat* mapFormatOf(const Game& game, const std::filesystem::path& path)
{
    for (const LevelFormat* format : formatsFor(game)) {
        if (std::ranges::count(format->extensions(), extensionOf(path)) > 0)
            return dynamic_cast<const MapFormat*>(format);
    }
    return nullptr;
}

int OpenMap::indexOf(const std::string& id) const
{
    const auto found = std::ranges::find(file().levels(), id, &ForeignLevel::id);
    if (found == file().levels().end())
        throw InputError("{}: it has no level \"{}\" that can be read", file().fileName(), singleLine(id));
    return static_cast<int>(found - file().levels().begin());
}

std::shared_ptr<const MapSource> MapSource::of(const Game& game, const ForeignFile& file,
                                               const TileChoices& choices)
{
    if (file.mapFiles() == nullptr)
        return nullptr;
    MapSource source{file.mapFiles(), file.chosenLayers()};
    for (size_t i = 0; i < choices.size(); ++i) {
        const ForeignTile& tile = file.tiles()[i];
        if (choices[i].basis == TileChoice::Basis::Chosen ||
            (tile.uses > 0 && choices[i].basis != TileChoice::Basis::None))
            source.symbols[tile.key] = symbolOf(game, choices[i]);
    }
    return std::make_shared<const MapSource>(std::move(source));
}

const MapFormat& MapSource::format(const Game& game) const
{
    const MapFormat* format = mapFormatOf(game, files->pathOf());
    if (format == nullptr)
        format = dynamic_cast<const MapFormat*>(&formatForReading(game, files->pathOf(), files->main().text));
    if (format == nullptr)
        throw InputError("{}: this is neither a Tiled map nor an LDtk project", files->fileName());
    return *format;
}

OpenMap MapSource::openLike(const Game& game, MapFiles other) const
{
    OpenMap map{format(game).open(game, std::move(other), layers)};
    map.choices = proposeChoices(game, map.file(), {});
    for (size_t i = 0; i < map.choices.size(); ++i) {
        const auto symbol = symbols.find(map.file().tiles()[i].key);
        const auto kept = symbol == symbols.end() ? std::nullopt : choiceWritten(game, symbol->second);
        if (TileChoice& choice = map.choices[i];
            kept && (kept->tile != choice.tile || choice.basis != TileChoice::Basis::Named))
            choice = *kept;
    }
    return map;
}

} // namespace tilewright
