#include "core/formats/projectfile.h"

#include "core/error.h"
#include "core/formats/projectmaps.h"
#include "core/formats/rows.h"
#include "core/formats/titles.h"
#include "core/io/files.h"
#include "core/io/installation.h"
#include "core/io/memorylimit.h"
#include "core/platform/paths.h"
#include "core/registry.h"
#include "core/text.h"

namespace tilewright {
namespace {

constexpr int formatVersion = 3;
constexpr const char* versionKey = "tilewright_project";
constexpr std::string_view solutionLabel = "Solution: ";

std::string listText(std::string_view key, const std::vector<std::string>& items)
{
    std::string text = items.empty() ? "" : fmt::format("    {}:\n", key);
    for (const std::string& item : items)
        text += fmt::format("      - {}\n", quotedForYaml(item));
    return text;
}

/// Calls `convert` with the rows of a list of strings.
template <typename Convert>
auto readGrid(const Settings& list, const Convert& convert)
{
    const std::vector<Settings> items = list.items();
    if (items.empty())
        list.fail("expected at least one row");
    std::vector<std::string> texts(items.size());
    std::vector<TextRow> rows;
    for (size_t i = 0; i < items.size(); ++i) {
        texts[i] = items[i].text();
        const auto [line, quoteColumn] = items[i].position();
        rows.push_back({texts[i], line, quoteColumn + 1});
    }
    return convert(rows);
}

Targets readTargets(const Game& game, const Settings& list)
{
    Targets targets;
    for (const Settings& item : list.items()) {
        const std::string text = item.text();
        try {
            targets.push_back(parseTarget(game, text));
        } catch (const InputError& error) {
            item.fail(error.what());
        }
    }
    return targets;
}

ProjectLevel readLevel(const Game& game, const Settings& item, const std::string& fileName,
                       const ProjectMaps& maps)
{
    item.allowOnly({"name", "notes", "example", "origin", "targets", "rows", "locks", "map"});
    ProjectLevel level;
    level.name = item["name"].text();
    level.sketch =
        Sketch(readGrid(item["rows"], [&](const auto& rows) { return levelFromRows(game, rows, fileName); }));
    if (item.has("locks"))
        level.sketch.locks = readGrid(item["locks"], [&](const auto& rows) {
            return locksFromRows(rows, level.sketch.size(), fileName);
        });
    if (item.has("targets"))
        level.targets = readTargets(game, item["targets"]);
    if (item.has("notes"))
        level.notes = item["notes"].text();
    level.isExample = item.has("example") && item["example"].boolean();
    if (item.has("origin")) {
        const Settings origin = item["origin"];
        origin.allowOnly({"method", "model", "seed"});
        level.origin = {origin["method"].text(), origin["model"].text(), origin["seed"].unsignedInteger()};
    }
    if (item.has("map"))
        maps.readLink(item["map"], level);
    return level;
}

/// The name of a listed game has neither a dot nor a slash.
bool namesFile(const std::string& game)
{
    return game.find_first_of("./") != std::string::npos;
}

/// A project names its game's file from its own folder. If both were moved, the file may lie beside it.
std::string gameNamedBy(const std::filesystem::path& project, const std::string& name)
{
    const std::filesystem::path file = name;
    for (const std::filesystem::path& guess :
         {project.parent_path() / file, file, project.parent_path() / file.filename()}) {
        std::error_code missing;
        if (namesFile(name) && std::filesystem::is_regular_file(guess, missing))
            return platform::fullPath(guess).string();
    }
    return name;
}

std::string nameOfGame(const Game& game, const std::filesystem::path& project)
{
    if (project.empty() || game.info().files.empty() || game.info().files.front() != game.source())
        return game.source();
    const auto folder = platform::fullPath(project).parent_path();
    const std::filesystem::path relative = std::filesystem::path(game.source()).lexically_relative(folder);
    if (relative.empty() || *relative.begin() == "..")
        return game.source();
    const std::string name = relative.generic_string();
    return namesFile(name) ? name : "./" + name;
}

Project readFor(const std::filesystem::path& path,
                const std::function<const Game&(const Settings& name)>& gameFor)
{
    const Settings root = withinMemory(
        displayName(path), [&path] { return Settings::parse(readText(path), displayName(path)); });
    if (!root.has(versionKey))
        throw InputError("{}: this is not a Tilewright project: it has no \"{}\" line", displayName(path),
                         versionKey);
    root.requireVersion(versionKey, formatVersion);
    root.allowOnly({versionKey, "game", "levels", "maps"});
    const ProjectMaps maps(root, path);

    Project project{&gameFor(root["game"]), {}};
    const std::vector<Settings> items = root["levels"].items();
    if (items.empty() || items.size() > mostLevelsInAProject)
        root["levels"].fail(fmt::format("expected 1 to {} levels", mostLevelsInAProject));
    for (const Settings& item : items)
        project.levels.push_back(readLevel(*project.game, item, displayName(path), maps));
    return project;
}

} // namespace

bool isProjectFile(const std::filesystem::path& path)
{
    return extensionOf(path) == projectExtension;
}

std::filesystem::path sampleProjectPath(const Game& game)
{
    return dataFolder() / "samples" / (game.family() + projectExtension);
}

std::string projectText(const Project& project)
{
    return projectTextAt(project, {});
}

std::string projectTextAt(const Project& project, const std::filesystem::path& path)
{
    const Game& game = *project.game;
    // Version 2 only adds examples and 3 maps, so a project without them stays readable by older releases.
    const ProjectMaps maps(project);
    const int version = !maps.empty()                                                   ? 3
                        : std::ranges::any_of(project.levels, &ProjectLevel::isExample) ? 2
                                                                                        : 1;
    std::string text = fmt::format("{}: {}\ngame: {}\nlevels:\n", versionKey, version,
                                   quotedForYaml(nameOfGame(game, path)));
    for (const ProjectLevel& level : project.levels) {
        text += fmt::format("  - name: {}\n", quotedForYaml(level.name));
        if (!level.notes.empty())
            text += fmt::format("    notes: {}\n", quotedForYaml(level.notes));
        if (level.isExample)
            text += "    example: true\n";
        if (const Origin& origin = level.origin; !origin.method.empty())
            text += fmt::format("    origin: {{method: {}, model: {}, seed: {}}}\n",
                                quotedForYaml(origin.method), quotedForYaml(origin.model), origin.seed);
        std::vector<std::string> targets(level.targets.size());
        std::ranges::transform(level.targets, targets.begin(),
                               [&](const Target& target) { return toString(game, target); });
        text += maps.linkText(level) + listText("targets", targets) +
                listText("rows", game.rows(level.sketch.level));
        if (!level.sketch.lockedCells().empty())
            text += listText("locks", lockRows(level.sketch.locks));
    }
    return text + maps.text(path);
}

Project readProject(const std::filesystem::path& path, const Registry& registry)
{
    return readFor(path, [&](const Settings& name) -> const Game& {
        const std::string text = gameNamedBy(path, name.text());
        try {
            return registry.game(text);
        } catch (const InputError& error) {
            name.fail(error.what());
        }
    });
}

Project readProject(const std::filesystem::path& path, const Game& game)
{
    return readFor(path, [&path, wanted = &game](const Settings& name) -> const Game& {
        // A variant only judges the same levels in another way.
        const std::string text = gameNamedBy(path, name.text());
        const bool isVariant = !wanted->info().rules.empty() && text.starts_with(wanted->family() + "-");
        if (text != wanted->family() && text != wanted->source() && !isVariant)
            name.fail(fmt::format("this project is for {}, not {}", singleLine(text), wanted->name()));
        return *wanted;
    });
}

std::vector<LevelEntry> entriesOf(const Project& project)
{
    std::vector<LevelEntry> entries(project.levels.size());
    std::ranges::transform(project.levels, entries.begin(), [](const ProjectLevel& level) {
        LevelEntry entry{.level = level.sketch.level,
                         .title = level.name,
                         .notes = level.notes,
                         .map = level.map,
                         .idInMap = level.idInMap};
        const size_t lastLine = entry.notes.rfind('\n') + 1;
        const std::string_view last = std::string_view(level.notes).substr(lastLine);
        if (last.starts_with(solutionLabel) &&
            last.find(' ', solutionLabel.size()) == std::string_view::npos) {
            entry.solution = last.substr(solutionLabel.size());
            entry.notes = trimmed(std::string_view(level.notes).substr(0, lastLine));
        }
        return entry;
    });
    return entries;
}

std::vector<ProjectLevel> projectLevelsOf(std::span<const LevelEntry> entries, std::string_view stem)
{
    std::vector<ProjectLevel> levels;
    levels.reserve(entries.size());
    for (const LevelEntry& entry : entries) {
        std::vector<std::string> notes{entry.preface, entry.notes,
                                       entry.solution.empty() ? ""
                                                              : std::string(solutionLabel) + entry.solution};
        std::erase(notes, "");
        levels.push_back({.name = entry.title.empty() ? fmt::format("{} {}", stem, levels.size() + 1)
                                                      : withoutVerdict(entry.title),
                          .sketch = Sketch(entry.level),
                          .notes = join(notes, "\n"),
                          .map = entry.map,
                          .idInMap = entry.idInMap});
    }
    return levels;
}

void requireRoomInProject(size_t levels)
{
    if (levels > mostLevelsInAProject)
        throw InputError("that would make {} levels, and a project holds up to {}", levels,
                         mostLevelsInAProject);
}

} // namespace tilewright
