#include "core/formats/levelformat.h"

#include "core/error.h"
#include "core/formats/csvformat.h"
#include "core/formats/foreign/vglc.h"
#include "core/formats/jsonlinesformat.h"
#include "core/formats/ldtk/ldtkformat.h"
#include "core/formats/projectfile.h"
#include "core/formats/textformat.h"
#include "core/formats/tiled/tiledformat.h"
#include "core/io/files.h"
#include "core/io/memorylimit.h"
#include "core/io/textencoding.h"
#include "core/text.h"

namespace tilewright {
namespace {

const LevelFormat* formatByExtension(const Game& game, const std::filesystem::path& path)
{
    const std::string extension = extensionOf(path);
    for (const LevelFormat* format : formatsFor(game)) {
        if (std::ranges::count(format->extensions(), extension) > 0)
            return format;
    }
    return nullptr;
}

/// Legends are kept beside their levels.
bool isLegend(const std::filesystem::path& path)
{
    try {
        return extensionOf(path) == ".json" && !vglc::Legend::read(path).tags.empty();
    } catch (const InputError&) {
        return false;
    }
}

} // namespace

std::string LevelFormat::writeAll(const Game& game, std::span<const LevelEntry> entries) const
{
    std::string text;
    for (size_t i = 0; i < entries.size(); ++i)
        text += write(game, entries[i], i);
    return text;
}

void requireRoomForLevel(size_t levelsSoFar, const std::string& fileName, int line)
{
    if (levelsSoFar >= mostLevelsInAFile)
        throw InputError("{}: the file holds more than the limit of {} levels", place(fileName, line, 1),
                         mostLevelsInAFile);
}

std::vector<const LevelFormat*> formatsFor(const Game& game)
{
    std::vector<const LevelFormat*> formats = game.ownFormats();
    formats.insert(formats.begin(), &textFormat());
    formats.insert(formats.end(),
                   {&jsonLinesFormat(), &csvFormat(), &tsvFormat(), &tiled::format(tiled::Dialect::Xml),
                    &tiled::format(tiled::Dialect::Json), &ldtk::format()});
    return formats;
}

const LevelFormat* formatToRewrite(const Game& game, const std::filesystem::path& path)
{
    std::error_code missing;
    for (const LevelFormat* format : game.ownFormats()) {
        if (format->holdsMoreThanLevels() && std::filesystem::is_regular_file(path, missing) &&
            format->recognises(game, readBytes(path, largestTextFile)))
            return format;
    }
    return nullptr;
}

const LevelFormat& formatForWriting(const Game& game, const std::filesystem::path& path)
{
    if (const LevelFormat* format = formatToRewrite(game, path))
        return *format;
    if (!path.has_extension())
        return textFormat();
    if (const LevelFormat* format = formatByExtension(game, path); format != nullptr && format->writes())
        return *format;
    std::vector<std::string> known;
    for (const LevelFormat* format : formatsFor(game)) {
        if (format->writes())
            known.push_back(join(format->extensions()));
    }
    throw InputError("{}: {} levels cannot be written as \"{}\"; use one of {}", path.string(), game.name(),
                     path.extension().string(), join(known));
}

const LevelFormat& formatForReading(const Game& game, const std::filesystem::path& path,
                                    std::string_view text)
{
    if (extensionOf(path) == ".svg")
        throw InputError("{}: pictures are only written, and cannot be read as levels", displayName(path));
    const LevelFormat* named = formatByExtension(game, path);
    const bool isVague = named == nullptr || named == &textFormat() || named == &jsonLinesFormat();
    if (!isVague)
        return *named;
    for (const LevelFormat* format : formatsFor(game)) {
        if (format->recognises(game, text))
            return *format;
    }
    const bool looksLikeJson = trimmed(text).starts_with('{') && !game.tileFor('{');
    return looksLikeJson || named == &jsonLinesFormat() ? jsonLinesFormat() : textFormat();
}

std::vector<LevelEntry> readLevels(const Game& game, const std::filesystem::path& path)
{
    if (isProjectFile(path))
        return entriesOf(readProject(path, game));
    return withinMemory(displayName(path), [&] {
        const DecodedText decoded = decodeBytes(readBytes(path, largestTextFile), displayName(path));
        std::vector<LevelEntry> entries =
            formatForReading(game, path, decoded.text).read(game, decoded.text, displayName(path));
        if (entries.empty())
            throw InputError("{}: the file holds no level", displayName(path));
        if (decoded.isGuessed)
            entries.front().notices.push_back(guessedEncodingNotice(decoded));
        return entries;
    });
}

std::vector<std::filesystem::path> levelFilesAt(const Game& game, const std::filesystem::path& path)
{
    std::error_code error;
    if (!std::filesystem::is_directory(path, error))
        return {path};
    std::vector<std::filesystem::path> files;
    std::vector<std::filesystem::path> others;
    for (const auto& entry : std::filesystem::directory_iterator(path, error)) {
        std::error_code broken;
        const LevelFormat* format = formatByExtension(game, entry.path());
        if (format != nullptr && entry.is_regular_file(broken) && !isLegend(entry.path()))
            (format->isInterchange() ? others : files).push_back(entry.path());
    }
    if (files.empty())
        files = std::move(others);
    if (files.empty())
        throw InputError("{}: {}", path.string(),
                         error ? error.message() : "the folder holds no level files");
    std::ranges::sort(files);
    return files;
}

std::vector<LevelEntry> readCollection(const Game& game, const std::filesystem::path& path)
{
    std::vector<LevelEntry> entries;
    for (const std::filesystem::path& file : levelFilesAt(game, path))
        std::ranges::move(readLevels(game, file), std::back_inserter(entries));
    return entries;
}

LevelEntry readOneLevel(const Game& game, const std::filesystem::path& path)
{
    std::vector<LevelEntry> entries = readLevels(game, path);
    if (entries.size() > 1) {
        throw InputError("{}: there is a second level, but only one is expected",
                         entries[1].placeIn(displayName(path)));
    }
    return std::move(entries.front());
}

} // namespace tilewright
