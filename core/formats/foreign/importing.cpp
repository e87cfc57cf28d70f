#include "core/formats/foreign/importing.h"

#include "core/formats/foreign/vglc.h"
#include "core/formats/maps/mapdocument.h"
#include "core/formats/projectfile.h"
#include "core/formats/rows.h"
#include "core/formats/textformat.h"
#include "core/io/files.h"
#include "core/io/memorylimit.h"
#include "core/io/textencoding.h"

namespace tilewright {
namespace {

Import importText(const Game& game, const std::filesystem::path& path, std::string_view text,
                  const ImportOptions& options)
{
    const std::string name = displayName(path);
    if (!options.legend.empty())
        return vglc::readCharacters(game, text, name, vglc::Legend::read(options.legend));
    const auto asForeign = [&] {
        return vglc::readCharacters(game, text, name,
                                    vglc::Legend::findFor(path, text).value_or(vglc::Legend()));
    };
    if (options.alwaysMaps)
        return asForeign();
    try {
        return textFormat().read(game, text, name);
    } catch (const UnknownTile& unknown) {
        if (options.keepsToOwnText)
            throw;
        try {
            return asForeign();
        } catch (const InputError&) {
            // It is no grid at all, so the first stray character says most.
            throw InputError("{}", unknown.what());
        }
    }
}

Import importDecoded(const Game& game, const std::filesystem::path& path, const std::string& text,
                     std::string bytes, const ImportOptions& options)
{
    const LevelFormat& format = formatForReading(game, path, text);
    const auto* map = dynamic_cast<const MapFormat*>(&format);

    if (&format == &textFormat())
        return importText(game, path, text, options);
    if (!options.legend.empty())
        throw InputError("{}: a legend goes with plain text, and this is {}", displayName(path),
                         format.title());
    if (map != nullptr)
        return std::move(*map->open(game, MapFiles(displayName(path), std::move(bytes), options.encoding),
                                    options.layers))
            .takeFile();
    bytes = std::string();
    const auto* foreign = dynamic_cast<const ForeignFormat*>(&format);
    if (foreign == nullptr || (!options.alwaysMaps && foreign->holdsOwnTiles(game, text, displayName(path))))
        return format.read(game, text, displayName(path));
    return foreign->readForeign(game, text, displayName(path));
}

Import importFile(const Game& game, const std::filesystem::path& path, const ImportOptions& options)
{
    std::string bytes = readBytes(path, largestTextFile);
    const DecodedText decoded = decodeBytes(bytes, displayName(path), options.encoding);
    Import read = importDecoded(game, path, decoded.text, std::move(bytes), options);
    auto* foreign = std::get_if<ForeignFile>(&read);
    if (foreign != nullptr ? foreign->levels().empty() : std::get<0>(read).empty())
        throw InputError("{}: the file holds no level", displayName(path));
    if (decoded.isGuessed && foreign != nullptr)
        foreign->notice(guessedEncodingNotice(decoded));
    else if (decoded.isGuessed)
        std::get<0>(read).front().notices.push_back(guessedEncodingNotice(decoded));
    return read;
}

} // namespace

Import importLevels(const Game& game, const std::filesystem::path& path, const ImportOptions& options)
{
    std::error_code missing;
    if (std::filesystem::is_directory(path, missing) && !options.legend.empty())
        throw InputError("{}: a legend goes with one file of levels, and this is a folder",
                         displayName(path));
    if (isProjectFile(path) || std::filesystem::is_directory(path, missing))
        return readCollection(game, path);
    return withinMemory(displayName(path), [&] { return importFile(game, path, options); });
}

} // namespace tilewright
