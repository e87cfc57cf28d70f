#include "core/formats/maps/writeback.h"

#include "core/formats/maps/mapplan.h"
#include "core/io/files.h"
#include "core/text.h"

#include <algorithm>
#include <list>

namespace tilewright {
namespace {

std::string nameOf(const ForeignFile& file, const ForeignLevel& level)
{
    return file.levels().size() == 1 ? file.fileName()
                                     : fmt::format("{}: \"{}\"", file.fileName(), singleLine(level.title));
}

void requireWhole(const MapHabits& habits, const MapPlan& plan)
{
    std::vector<std::string> causes;
    std::vector<Tile> lacking;
    causes.reserve(plan.lacking.size());
    for (const auto& [tile, cells] : plan.lacking)
        causes.push_back(
            fmt::format("{} ({})", describeLacking(habits.game(), std::span(&lacking.emplace_back(tile), 1)),
                        toString(cells)));
    for (const int object : plan.uncut)
        causes.push_back(fmt::format("a part of the {} must go, and it is no rectangle",
                                     habits.source().objects[object].label));
    if (!causes.empty())
        throw CannotWriteBack(
            fmt::format("{}: {}", nameOf(habits.map().file(), habits.source()), join(causes, "; ")), lacking,
            true);
}

std::vector<std::string> noticesOf(const MapHabits& habits, const MapPlan& plan, const Level& level)
{
    std::vector<std::string> removed;
    removed.reserve(plan.removed.size());
    for (const int object : plan.removed)
        removed.push_back(habits.source().objects[object].label);
    size_t added = plan.edit.newcomers.size();
    for (const auto& [object, placements] : plan.edit.objects)
        added += placements.empty() ? 0 : placements.size() - 1;
    std::vector<std::string> buried;
    for (size_t i = 0; i < habits.objects().size(); ++i) {
        const ForeignObject& object = habits.source().objects[i];
        if (!habits.objects()[i].tile && level.contains(object.foot) &&
            habits.stacks().isSolid(level[object.foot]) &&
            !habits.stacks().isSolid(habits.level()[object.foot]))
            buried.push_back(object.label);
    }
    std::vector<std::string> notices;
    if (!buried.empty())
        notices.push_back("a new wall stands on the " + firstFew(buried));
    if (!removed.empty())
        notices.push_back("removed the " + firstFew(removed));
    if (added > 0)
        notices.push_back(fmt::format("added {}; a copy has the properties of its model",
                                      counted(static_cast<long long>(added), "object")));
    return notices;
}

/// An infinite map is as large as what is on it, so its edges may have moved.
void requireLevel(const Game& game, const OpenMap& written, const ForeignLevel& old, const Level& wanted)
{
    const ForeignLevel& now = written.file().levels()[written.indexOf(old.id)];
    const Tile outside = written.choices[ForeignFile::empty].tile.value_or(game.firstTile(TileKind::Floor));
    const Level level = mappedLevel(game, now, written.choices);
    if (level.size() != wanted.size())
        throw CannotWriteBack(
            fmt::format("{}: the map has no fixed size, and with these changes it would be {}, not {}",
                        nameOf(written.file(), old), toString(level.size()), toString(wanted.size())),
            {}, false);
    if (const std::vector<Cell> wrong =
            changedCells(level.window(old.origin - now.origin, wanted.size(), outside), wanted);
        !wrong.empty())
        throw CannotWriteBack(
            fmt::format("{}: no way was found to change {} with the map's own layers and tiles",
                        nameOf(written.file(), old), toString(wrong)),
            {}, false);
}

} // namespace

WrittenMap writeBack(const Game& game, const MapSource& source, const std::map<std::string, Level>& levels,
                     const std::filesystem::path& path, bool adapts)
{
    const OpenMap map = source.open(game);
    WrittenMap written;
    std::map<int, MapChanges> edits;
    size_t found = 0;
    for (int index = 0; index < std::ssize(map.file().levels()); ++index) {
        const ForeignLevel& old = map.file().levels()[index];
        const auto level = levels.find(old.id);
        found += level == levels.end() ? 0 : 1;
        if (level == levels.end() || level->second == mappedLevel(game, old, map.choices))
            continue;
        if (level->second.size() != old.size)
            throw CannotWriteBack(
                fmt::format("{}: the level is {}, and the map is {}; a map is resized in its own editor",
                            nameOf(map.file(), old), toString(level->second.size()), toString(old.size)),
                {}, false);
        const MapHabits habits(game, map, index);
        MapPlan plan = planEdit(habits, level->second, adapts);
        requireWhole(habits, plan);
        std::ranges::move(noticesOf(habits, plan, level->second), std::back_inserter(written.notices));
        edits[index] = std::move(plan.edit);
    }
    if (found < levels.size())
        throw CannotWriteBack(map.file().fileName() + ": it no longer has all of these levels", {}, false);
    const OpenMap changed =
        edits.empty()
            ? map
            : source.openLike(game, source.files->withTexts(map.document->edited(edits, written.notices)));
    for (const auto& [index, edit] : edits)
        requireLevel(game, changed, map.file().levels()[index], levels.at(map.file().levels()[index].id));
    written.files = changed.document->filesAt(path, written.notices);
    written.inPlace = changed.file().mapFiles();
    return written;
}

void writeMapFiles(const WrittenMap& map, const std::filesystem::path& path)
{
    // All are made ready first, so that a full disk leaves every old file as it was.
    std::list<AtomicFile> files;
    for (const auto& [each, bytes] : map.files) {
        if (std::error_code missing; std::filesystem::is_regular_file(each, missing) &&
                                     std::filesystem::file_size(each, missing) == bytes.size() &&
                                     readBytes(each, largestTextFile) == bytes)
            continue;
        if (each != path)
            createFolder(each.parent_path());
        (each == path ? files.emplace_back(each) : files.emplace_front(each)).write(bytes);
    }
    for (AtomicFile& file : files)
        file.commit();
}

std::string describeLacking(const Game& game, std::span<const Tile> tiles)
{
    std::vector<std::string> names;
    for (const Tile tile : tiles)
        names.push_back(fmt::format("\"{}\"", lowerCase(game.info().tiles[tile].name)));
    return "nothing in the map means " + join(names, " or ");
}

} // namespace tilewright
