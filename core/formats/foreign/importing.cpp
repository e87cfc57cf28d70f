#include "core/formats/foreign/importing.h"

#include "core/formats/csvformat.h"
#include "core/formats/foreign/vglc.h"
#include "core/formats/projectfile.h"
#include "core/formats/rows.h"
#include "core/formats/textformat.h"
#include "core/io/files.h"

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
        try {
            return asForeign();
        } catch (const InputError&) {
            // It is no grid at all, so the first stray character says most.
            throw InputError("{}", unknown.what());
        }
    }
}

Import importFile(const Game& game, const std::filesystem::path& path, const ImportOptions& options)
{
    const std::string text = readText(path);
    const LevelFormat& format = formatForReading(game, path, text);
    if (&format == &textFormat())
        return importText(game, path, text, options);
    if (!options.legend.empty())
        throw InputError("{}: a legend goes with plain text, and this is {}", displayName(path),
                         format.title());
    const auto* foreign = dynamic_cast<const ForeignFormat*>(&format);
    if (foreign == nullptr ||
        (&format == &csvFormat() && !options.alwaysMaps && holdsOnlySymbols(game, text, displayName(path))))
        return format.read(game, text, displayName(path));
    return foreign->readForeign(game, text, displayName(path));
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
    Import read = importFile(game, path, options);
    const auto* foreign = std::get_if<ForeignFile>(&read);
    if (foreign != nullptr ? foreign->levels().empty() : std::get<0>(read).empty())
        throw InputError("{}: the file holds no level", displayName(path));
    return read;
}

} // namespace tilewright
