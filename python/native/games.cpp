#include "python/native/bindings.h"

#include "core/formats/jsonlinesformat.h"
#include "core/formats/rows.h"
#include "core/formats/textformat.h"
#include "core/formats/titles.h"
#include "ui/art/illustrator.h"
#include "ui/art/sheet.h"

#include <nanobind/ndarray.h>

namespace tilewright::python {
namespace {

using TileArrays = nb::ndarray<const std::int64_t, nb::ndim<3>, nb::c_contig, nb::device::cpu>;
using Entries = std::vector<LevelEntry>;
using Rows = std::vector<std::string>;

GameHandle openCurrent(const std::string& name, const std::string& rules, bool allowsChecker)
{
    // In a notebook, one edits the game's file and calls again.
    if (std::error_code missing; std::filesystem::is_regular_file(name, missing))
        builtInRegistry().reloaded(name);
    const auto agreement = allowsChecker ? std::optional(OutsideProgram::Duration::ThisRun) : std::nullopt;
    return {&openGame(name, {rules, agreement})};
}

LevelEntry fromRows(GameHandle handle, const Rows& rows, const std::string& name)
{
    if (rows.empty())
        throw InputError("{} has no rows", name);
    std::vector<TextRow> placed;
    placed.reserve(rows.size());
    for (const std::string& row : rows)
        placed.push_back({row, static_cast<int>(placed.size()) + 1});
    return {.level = levelFromRows(*handle.game, placed, name)};
}

Entries fromManyRows(GameHandle handle, const std::vector<Rows>& levels, const std::string& name)
{
    Entries entries;
    entries.reserve(levels.size());
    for (const Rows& rows : levels)
        entries.push_back(fromRows(handle, rows, fmt::format("{}[{}]", name, entries.size())));
    return entries;
}

/// `name` has {} for the level's index.
Entries fromArrays(GameHandle handle, const TileArrays& arrays, const std::string& name)
{
    const Game& game = *handle.game;
    const auto nameOf = [&](size_t index) { return fmt::format(fmt::runtime(name), index); };
    if (arrays.shape(1) * arrays.shape(2) == 0)
        throw InputError("{} has no cells", nameOf(0));
    if (const auto problem = sizeLimitProblem(game, arrays.shape(2), arrays.shape(1)))
        throw InputError("{}: {}", nameOf(0), *problem);
    const Size size{static_cast<int>(arrays.shape(2)), static_cast<int>(arrays.shape(1))};
    Entries entries(arrays.shape(0), {.level = Level(size)});
    const std::int64_t* number = arrays.data();
    for (size_t index = 0; index < entries.size(); ++index) {
        for (int i = 0; i < size.area(); ++i, ++number) {
            if (*number < 0 || *number >= game.tileCount())
                throw InputError("{}[{}, {}] is {}, but the tiles of {} are numbered from 0 to {}",
                                 nameOf(index), i / size.width, i % size.width, *number, game.name(),
                                 game.tileCount() - 1);
            entries[index].level[i] = static_cast<Tile>(*number);
        }
    }
    return entries;
}

nb::bytes tileBytes(const LevelEntry& entry)
{
    std::string bytes(entry.level.area(), 0);
    for (int i = 0; i < entry.level.area(); ++i)
        bytes[i] = static_cast<char>(entry.level[i]);
    return bytesOf(bytes);
}

Entries checkAll(GameHandle handle, Entries entries, const std::string& budget, const Run& run)
{
    for (LevelEntry& entry : entries) {
        entry.analysis.reset();
        entry.missedTargets.clear();
    }
    size_t finished = 0;
    const RunOptions options = run.options();
    // A search that was cut short has no verdict to keep.
    Engine(*handle.game).checkAll(entries, Budget::parse(budget), options, [&](size_t index) {
        finished = options.stop.stop_requested() ? finished : index + 1;
    });
    entries.resize(finished);
    return entries;
}

std::vector<Pair> pairsOf(const std::vector<Cell>& cells)
{
    std::vector<Pair> pairs(cells.size());
    std::ranges::transform(cells, pairs.begin(), [](Cell cell) { return Pair{cell.x, cell.y}; });
    return pairs;
}

using Change = std::tuple<LevelEntry, std::vector<Pair>, std::string>;

Change changeOf(LevelEntry entry, Repair repair)
{
    entry.level = std::move(repair.result.level);
    entry.analysis = std::move(repair.result.analysis);
    if (!repair.changed.empty()) {
        entry.title = withoutVerdict(entry.title);
        entry.solution.clear();
        entry.missedTargets.clear();
    }
    return {std::move(entry), pairsOf(repair.changed), std::move(repair.failure)};
}

MapLimits limitsOf(const Engine& engine, const LevelEntry& entry)
{
    return entry.map == nullptr ? MapLimits() : engine.limitsOf(entry);
}

Change repairEntry(GameHandle handle, const LevelEntry& entry, const std::optional<LevelEntry>& locks,
                   std::uint64_t seed, const Run& run)
{
    const Engine engine(*handle.game);
    return changeOf(
        entry, engine.repairWithin(limitsOf(engine, entry), sketchOf(entry, locks), seed, run.options()));
}

Change tidyEntry(GameHandle handle, const LevelEntry& entry, const std::optional<LevelEntry>& locks,
                 const Run& run)
{
    const Engine engine(*handle.game);
    const Sketch sketch = limitsOf(engine, entry).withFixedCellsLocked(sketchOf(entry, locks));
    return changeOf(entry, engine.tidy(sketch, run.options().stop));
}

using Remarks = std::vector<std::string>;

Remarks remarksOn(const std::filesystem::path& path, const Remarks& leftOut, Remarks notices)
{
    for (const std::string& part : leftOut)
        notices.push_back(fmt::format("{}: left out: {}", path.string(), part));
    return notices;
}

std::pair<Entries, Remarks> readFile(GameHandle handle, const std::filesystem::path& path)
{
    Entries entries = Engine(*handle.game).open(path);
    Remarks remarks = remarksOn(path, entries.front().leftOut, entries.front().notices);
    return {std::move(entries), std::move(remarks)};
}

std::pair<std::vector<std::filesystem::path>, Remarks> writeLevels(GameHandle handle, const Entries& entries,
                                                                   const std::filesystem::path& path,
                                                                   const std::vector<std::string>& inputs,
                                                                   bool plain)
{
    const auto copy = backUpIfAmong(*handle.game, inputs, path.string());
    Exported exported =
        Engine(*handle.game).write(path, entries, {.illustrator = &ui::illustrator(), .keepsMaps = !plain});
    if (copy)
        exported.backups.push_back(*copy);
    Remarks remarks = remarksOn(path, exported.leftOut, exported.notices);
    for (const std::string& backup : exported.backups)
        remarks.push_back(fmt::format("{}: the old file is kept as {}", path.string(), backup));
    return {exported.files, std::move(remarks)};
}

nb::bytes drawSheet(GameHandle handle, const Entries& entries, int tileSize, int columns)
{
    if (entries.empty() || tileSize < 1 || columns < 0)
        throw InputError("a picture needs a level, a tile size of 1 or more, and 0 or more columns");
    std::vector<CheckedLevel> levels;
    levels.reserve(entries.size());
    for (const LevelEntry& entry : entries)
        levels.push_back({entry.level, entry.analysis.value_or(Analysis())});
    return bytesOf(ui::pngBytes(ui::renderSheet(*handle.game, levels, tileSize, columns)).toStdString());
}

// What pickle keeps of a level beside its rows. It cannot keep the map that a level came from.
using AnalysisState =
    std::tuple<int, std::string, std::vector<Pair>, std::string, bool, std::vector<double>, std::string>;
using EntryState =
    std::tuple<std::string, std::string, std::string, std::vector<std::string>, std::optional<AnalysisState>>;

EntryState stateOf(const LevelEntry& entry)
{
    std::optional<AnalysisState> state;
    if (const auto& found = entry.analysis)
        state = {static_cast<int>(found->verdict),
                 found->reason,
                 pairsOf(found->faults),
                 found->solution,
                 found->optimal,
                 found->metrics,
                 found->caveat};
    return {entry.title, entry.notes, entry.solution, entry.missedTargets, state};
}

void restore(LevelEntry& entry, const EntryState& state)
{
    std::optional<AnalysisState> found;
    std::tie(entry.title, entry.notes, entry.solution, entry.missedTargets, found) = state;
    if (!found)
        return;
    Analysis& analysis = entry.analysis.emplace();
    int verdict = 0;
    std::vector<Pair> faults;
    std::tie(verdict, analysis.reason, faults, analysis.solution, analysis.optimal, analysis.metrics,
             analysis.caveat) = *found;
    analysis.verdict = static_cast<Verdict>(verdict);
    for (const auto [x, y] : faults)
        analysis.faults.push_back({x, y});
}

void bindEntry(nb::module_& module)
{
    nb::class_<LevelEntry>(module, "Entry")
        .def_prop_ro("size",
                     [](const LevelEntry& entry) { return Pair{entry.level.width(), entry.level.height()}; })
        .def_prop_ro("verdict",
                     [](const LevelEntry& entry) {
                         return entry.analysis ? std::optional(std::string(toString(entry.analysis->verdict)))
                                               : std::nullopt;
                     })
        .def("tiles", &tileBytes)
        .def("state", &stateOf)
        .def("restore", &restore);
}

auto tilesOf(GameHandle handle)
{
    std::vector<std::pair<std::string, std::string>> tiles;
    for (const TileInfo& tile : handle.game->info().tiles)
        tiles.emplace_back(tile.text(), tile.name);
    return tiles;
}

template <typename Named>
std::vector<std::string> namesOf(const std::vector<std::unique_ptr<Named>>& all)
{
    std::vector<std::string> names(all.size());
    std::ranges::transform(all, names.begin(), [](const auto& each) { return each->name(); });
    return names;
}

} // namespace

Sketch sketchOf(const LevelEntry& entry, const std::optional<LevelEntry>& locks)
{
    Sketch sketch(entry.level);
    if (!locks)
        return sketch;
    if (locks->level.size() != sketch.size())
        throw InputError("the level is {}, but its locks are {}", toString(sketch.size()),
                         toString(locks->level.size()));
    for (int i = 0; i < sketch.level.area(); ++i)
        sketch.locks[i] = locks->level[i] == 0 ? Lock::Free : Lock::Locked;
    return sketch;
}

void bindGames(nb::module_& module)
{
    using nb::arg;
    bindEntry(module);
    module.def("game_names", [] { return namesOf(builtInRegistry().games()); });
    module.def("method_names", [] { return namesOf(builtInRegistry().methods()); });
    module.def("open_game", &openCurrent, WithoutGil());
    nb::class_<GameHandle>(module, "Game")
        .def_prop_ro("identity",
                     [](GameHandle handle) { return reinterpret_cast<std::uintptr_t>(handle.game); })
        .def_prop_ro("name", [](GameHandle handle) { return handle.game->name(); })
        .def_prop_ro("title", [](GameHandle handle) { return handle.game->info().title; })
        .def_prop_ro("tiles", &tilesOf)
        .def_prop_ro("metrics", [](GameHandle handle) { return handle.game->metricNames(); })
        .def_prop_ro("warnings", [](GameHandle handle) { return handle.game->info().warnings; })
        .def("json", [](GameHandle handle,
                        const LevelEntry& entry) { return jsonLinesFormat().write(*handle.game, entry, 0); })
        .def("from_rows", &fromRows)
        .def("from_many_rows", &fromManyRows, WithoutGil())
        .def("from_text",
             [](GameHandle handle, const std::string& text) {
                 return LevelEntry{.level = Engine(*handle.game).parse(text)};
             })
        .def("from_arrays", &fromArrays)
        .def("check", &checkAll, WithoutGil())
        .def("repair", &repairEntry, arg(), arg().none(), arg(), arg(), WithoutGil())
        .def("tidy", &tidyEntry, arg(), arg().none(), arg(), WithoutGil())
        .def("read", &readFile, WithoutGil())
        .def("write", &writeLevels, WithoutGil())
        .def("draw", &drawSheet);
}

} // namespace tilewright::python
