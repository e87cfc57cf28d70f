#include "core/formats/exporting.h"

#include "core/error.h"
#include "core/formats/maps/writeback.h"
#include "core/formats/projectfile.h"
#include "core/io/files.h"
#include "core/text.h"

#include <set>

namespace tilewright {
namespace {

bool isSameFile(const std::filesystem::path& first, const std::filesystem::path& second)
{
    std::error_code missing;
    return std::filesystem::equivalent(first, second, missing);
}

void rewriteFile(const Game& game, const LevelFormat& format, std::span<const LevelEntry> entries,
                 const std::filesystem::path& path, Exported& exported)
{
    const std::string bytes = readBytes(path, largestTextFile);
    const std::string text = format.rewrite(game, entries, bytes, displayName(path));
    const auto isKept = [entries](const LevelEntry& old) {
        return std::ranges::count(entries, old.level, &LevelEntry::level) > 0;
    };
    if (!std::ranges::all_of(readLevels(game, path), isKept))
        exported.backups.push_back(backUp(path.string()));
    writeFile(path, text);
}

void writeTileset(const Game& game, const std::filesystem::path& folder, tiled::Dialect dialect,
                  const ExportOptions& options, Exported& exported)
{
    std::error_code missing;
    if (const auto image = folder / tiled::imageName(game); !std::filesystem::exists(image, missing)) {
        const std::string gap = "the picture of the tiles, " + image.filename().string();
        if (options.illustrator != nullptr)
            options.illustrator->writeTileset(game, exported.files.emplace_back(image));
        else if (std::ranges::count(exported.leftOut, gap) == 0)
            exported.leftOut.push_back(gap);
    }
    if (const auto tileset = folder / tiled::tilesetName(game, dialect);
        options.tiled.externalTileset && !std::filesystem::exists(tileset, missing))
        writeFile(exported.files.emplace_back(tileset), tiled::tilesetText(game, dialect));
}

/// Returns false, and writes nothing, unless they are different levels of one map.
bool giveBack(const Game& game, std::span<const LevelEntry> entries, const std::filesystem::path& path,
              const ExportOptions& options, Exported& exported)
{
    const auto first =
        std::ranges::find_if(entries, [](const LevelEntry& entry) { return entry.map != nullptr; });
    if (first == entries.end() || !goesBackTo(game, *first, path))
        return false;
    const MapFiles& files = *first->map->files;
    if (!fitIntoOneMap(entries)) {
        exported.notices.push_back(
            fmt::format("these levels do not all have a place of their own in {}, so this is a map of "
                        "Tilewright's; put {} in its name for a file each",
                        files.fileName(), numberMark));
        return false;
    }
    std::map<std::string, Level> levels;
    for (const LevelEntry& entry : entries)
        levels[entry.idInMap] = entry.level;
    const WrittenMap written = writeBack(game, *first->map, levels, path, options.adaptsMaps);
    for (const std::filesystem::path& changed : files.changedOnDisk()) {
        if (std::ranges::any_of(written.files,
                                [&changed](const auto& file) { return isSameFile(file.first, changed); }))
            exported.notices.push_back(
                fmt::format("{} had changed since it was read, so a copy is kept as {}", changed.string(),
                            backUp(changed.string())));
    }
    writeMapFiles(written, path);
    for (const auto& [other, bytes] : written.files) {
        if (other != path)
            exported.files.push_back(other);
    }
    exported.notices.insert(exported.notices.end(), written.notices.begin(), written.notices.end());
    return true;
}

void writeOneFile(const Game& game, std::span<const LevelEntry> entries, const std::filesystem::path& path,
                  const ExportOptions& options, Exported& exported)
{
    exported.files.push_back(path);
    if (options.keepsMaps && giveBack(game, entries, path, options, exported))
        return;
    if (isPicture(path)) {
        if (options.illustrator == nullptr)
            throw InputError("{}: this program cannot draw pictures; `tilewright render` can", path.string());
        exported.pictureSize = options.illustrator->writeSheet(game, entries, path, options);
    } else if (isProjectFile(path)) {
        requireRoomInProject(entries.size());
        writeFile(path, projectTextAt({&game, projectLevelsOf(entries, "Level")}, path));
    } else if (const LevelFormat* format = formatToRewrite(game, path)) {
        rewriteFile(game, *format, entries, path, exported);
    } else if (const auto dialect = tiled::dialectOf(formatForWriting(game, path))) {
        writeFile(path, tiled::mapText(game, entries, *dialect, options.tiled));
        writeTileset(game, path.parent_path(), *dialect, options, exported);
    } else {
        writeFile(path, formatForWriting(game, path).writeAll(game, entries));
    }
}

} // namespace

std::string backUp(const std::string& file)
{
    int number = 0;
    std::string copy;
    std::error_code missing;
    do {
        copy = fmt::format("{}.~{}~", file, ++number);
    } while (std::filesystem::exists(copy, missing));
    writeFile(copy, readBytes(file, largestTextFile));
    return copy;
}

bool goesBackTo(const Game& game, const LevelEntry& entry, const std::filesystem::path& path)
{
    const MapFormat* format = entry.map == nullptr ? nullptr : mapFormatOf(game, path);
    return format != nullptr && format->editor() == entry.map->format(game).editor();
}

bool fitIntoOneMap(std::span<const LevelEntry> entries)
{
    std::set<std::string_view> places;
    return std::ranges::all_of(entries, [&](const LevelEntry& entry) {
        return entry.map != nullptr && entry.map == entries.front().map &&
               places.insert(entry.idInMap).second;
    });
}

bool isNumbered(const std::filesystem::path& path)
{
    return path.filename().string().find(numberMark) != std::string::npos;
}

std::vector<std::string> leftOutBy(const Game& game, const LevelFormat& format,
                                   std::span<const LevelEntry> entries)
{
    std::vector<std::string> phrases;
    const auto note = [&](bool kept, std::string LevelEntry::* field, std::string_view what) {
        const auto count = std::ranges::count_if(
            entries, [field](const LevelEntry& entry) { return !(entry.*field).empty(); });
        if (!kept && count > 0)
            phrases.push_back(fmt::format("the {} of {}", what, counted(count, "level")));
    };
    note(format.keepsNotes(), &LevelEntry::notes, "notes");
    note(format.keepsSolutions(), &LevelEntry::solution, "solution");
    if (!entries.empty() && !entries.front().preface.empty() &&
        std::ranges::count(game.ownFormats(), &format) == 0)
        phrases.emplace_back("the notes on the whole pack");
    return phrases;
}

bool isPicture(const std::filesystem::path& path)
{
    return extensionOf(path) == ".png" || extensionOf(path) == ".svg";
}

Exported exportLevels(const Game& game, std::span<const LevelEntry> entries,
                      const std::filesystem::path& path, const ExportOptions& options)
{
    Exported exported;
    if (!isPicture(path) && !isProjectFile(path))
        exported.leftOut = leftOutBy(game, formatForWriting(game, path), entries);
    if (!isNumbered(path)) {
        writeOneFile(game, entries, path, options, exported);
        return exported;
    }
    const std::string name = path.filename().string();
    const size_t mark = name.find(numberMark);
    for (size_t i = 0; i < entries.size(); ++i) {
        const std::string number = fmt::format("{:0{}}", i + 1, std::to_string(entries.size()).size());
        writeOneFile(game, entries.subspan(i, 1),
                     path.parent_path() / std::string(name).replace(mark, numberMark.size(), number), options,
                     exported);
    }
    return exported;
}

void refuseToReplace(const std::string& input, const std::string& output)
{
    if (isSameFile(input, output))
        throw InputError("{}: the command may leave things out, so it will not replace its input", output);
}

std::optional<std::string> backUpIfAmong(const Game& game, const std::vector<std::string>& inputs,
                                         const std::string& output)
{
    const auto holdsOutput = [&](const std::string& input) {
        return std::ranges::any_of(levelFilesAt(game, input),
                                   [&output](const auto& file) { return isSameFile(file, output); });
    };
    std::error_code missing;
    if (!std::filesystem::is_regular_file(output, missing) || std::ranges::none_of(inputs, holdsOutput))
        return std::nullopt;
    return backUp(output);
}

} // namespace tilewright
