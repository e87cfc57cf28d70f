#include "core/genres/rooms/corpus.h"

#include "core/error.h"
#include "core/formats/levelformat.h"
#include "core/io/files.h"
#include "core/io/installation.h"
#include "core/text.h"
#include "core/transposing.h"

#include <QRegularExpression>
#include <map>
#include <set>

namespace tilewright {
namespace {

namespace fs = std::filesystem;

constexpr size_t mostSegments = 100'000;
constexpr int deepestFolder = 4;

struct File
{
    fs::path path;
    /// Whether it is of the public corpus that the recipe describes.
    bool followsRecipe = false;
};

/// The VGLC has copies of its levels with routes drawn in, and other versions in deeper folders.
std::vector<fs::path> filesMatching(const fs::path& folder, const std::string& wildcard)
{
    const auto pattern =
        QRegularExpression::fromWildcard(QString::fromStdString(wildcard), Qt::CaseInsensitive);
    std::map<std::string, std::pair<int, fs::path>> byName;
    std::error_code error;
    fs::recursive_directory_iterator entry(folder,
                                           fs::directory_options::skip_permission_denied |
                                               fs::directory_options::follow_directory_symlink,
                                           error);
    for (; !error && entry != fs::recursive_directory_iterator(); entry.increment(error)) {
        const std::string name = entry->path().filename().string();
        if (entry.depth() >= deepestFolder || name.starts_with('.'))
            entry.disable_recursion_pending();
        if (!pattern.match(QString::fromStdString(name)).hasMatch() ||
            name.find("_Annotated_Path") != std::string::npos)
            continue;
        const std::pair found(entry.depth(), entry->path());
        auto& kept = byName.try_emplace(name, found).first->second;
        kept = std::min(kept, found);
    }
    std::vector<fs::path> paths;
    paths.reserve(byName.size());
    for (const auto& [name, found] : byName)
        paths.push_back(found.second);
    return paths;
}

/// The level files straight in a folder. Unlike levelFilesAt, it may find none.
std::vector<fs::path> filesIn(const RoomGame& game, const fs::path& folder)
{
    try {
        return levelFilesAt(game, folder);
    } catch (const InputError&) {
        return {};
    }
}

bool isReadable(const RoomGame& game, const fs::path& path)
{
    try {
        return !readLevels(game, path).empty();
    } catch (const InputError&) {
        return false;
    }
}

/// What one folder has for a game: the public corpus at any depth, and the user's own levels.
std::vector<File> filesFor(const RoomGame& game, const fs::path& folder, bool alone)
{
    const RoomStyle& style = game.style(0);
    std::error_code missing;
    if (!fs::exists(folder, missing))
        throw InputError("{}: there is no such folder", folder.string());
    std::vector<File> files;
    for (fs::path& path :
         style.corpus.files.empty() ? std::vector<fs::path>() : filesMatching(folder, style.corpus.files))
        files.push_back({std::move(path), true});
    const bool hasSubfolder = fs::is_directory(folder / style.name, missing);
    const bool isPublic = !files.empty();
    if (!hasSubfolder && !alone && (folder / "").parent_path().filename() != style.name)
        return files;
    for (fs::path& path : filesIn(game, hasSubfolder ? folder / style.name : folder)) {
        // A public corpus lies among legends and notes.
        if (std::ranges::count(files, path, &File::path) == 0 && (!isPublic || isReadable(game, path)))
            files.push_back({std::move(path)});
    }
    return files;
}

/// The files of each of a game's parts, from all the folders.
std::vector<std::vector<File>> findFiles(const RoomGame& game, const std::vector<fs::path>& folders)
{
    const bool alone = game.partCount() == 1;
    std::vector<std::vector<File>> found(game.partCount());
    for (int part = 0; part < game.partCount(); ++part) {
        const RoomGame& single = game.part(part);
        std::vector<File> foreign;
        for (const fs::path& folder : folders) {
            const std::vector<File> files = filesFor(single, folder, alone);
            // One of several folders may be meant for another game. If all are, reading one says why.
            const bool fits = std::ranges::any_of(
                files, [&](const File& file) { return file.followsRecipe || isReadable(single, file.path); });
            std::ranges::copy(files, std::back_inserter(fits ? found[part] : foreign));
        }
        if (found[part].empty())
            found[part] = std::move(foreign);
    }
    const bool foldersAreUnused = !folders.empty() && std::ranges::all_of(found, &std::vector<File>::empty);
    for (int part = 0; part < game.partCount(); ++part) {
        const RoomStyle& style = game.style(part);
        if (!found[part].empty())
            continue;
        if (style.corpus.shipped.empty() || foldersAreUnused)
            throw InputError("there are no levels for {0}: name a folder with --corpus that holds {1}{2}",
                             style.name,
                             style.corpus.files.empty() ? "" : "the files " + style.corpus.files + ", or ",
                             alone ? "levels of your own" : "a folder called " + style.name);
        for (fs::path& path : levelFilesAt(game.part(part), dataFolder() / style.corpus.shipped))
            found[part].push_back({std::move(path), true});
    }
    return found;
}

/// A side is open where the cells on both sides of its edge are, or if play begins at an open left edge.
Doors labelBySeams(const RoomGame& game, const Level& level, Cell slot)
{
    const auto isOpen = [&](Cell cell) {
        return level.contains(cell) && !holds(game.style(0).labelWalls, level[cell]);
    };
    const bool begins =
        !game.roomAt(level, slot).where([&](Tile tile) { return game.roleOf(tile) == Role::Start; }).empty();
    Doors doors = 0;
    for (int direction = 0; direction < std::ssize(directionSteps); ++direction) {
        for (const Cell offset : game.cellsAlong(direction)) {
            const Cell cell = game.originOf(slot) + offset;
            if (isOpen(cell) && (isOpen(cell + directionSteps[direction]) || (begins && direction == 0)))
                doors |= doorTo(direction);
        }
    }
    return doors;
}

Doors labelIn(const RoomGame& game, const Level& level, Cell slot)
{
    const LabelRule rule = game.style(0).labelRule;
    // A file of single rooms has no surroundings to go by.
    if (level.size() == game.roomSize() || rule == LabelRule::DoorTiles || rule == LabelRule::Region)
        return game.labelOf(game.roomAt(level, slot));
    if (rule == LabelRule::Seams)
        return labelBySeams(game, level, slot);
    Doors doors = 0;
    for (int direction = 0; direction < std::ssize(directionSteps); ++direction) {
        if (level.valueOr(game.originOf(slot + directionSteps[direction]), game.voidTile()) !=
            game.voidTile())
            doors |= doorTo(direction);
    }
    return doors;
}

bool isSkipped(const CorpusRecipe& recipe, const std::string& file, Cell slot)
{
    return std::ranges::any_of(recipe.skipped, [&](const CorpusRecipe::Skip& skip) {
        return skip.file == file && (skip.blocks.empty() || std::ranges::count(skip.blocks, slot) > 0);
    });
}

void cutFile(const RoomGame& game, const fs::path& path, bool followRecipe, bool plain,
             std::vector<Segment>& segments)
{
    const RoomStyle& style = game.style(0);
    const bool turned = followRecipe && style.corpus.transposed;
    int number = 0;
    for (const LevelEntry& entry : readLevels(game, path)) {
        const Level level = turned ? transposed(entry.level) : entry.level;
        const Size slots{level.width() / style.room.width, level.height() / style.room.height};
        // Formats that are not plain text have no line for each row, so their levels are numbered instead.
        const bool byLine = extensionOf(path) == ".txt";
        const std::string file = path.filename().string() + (byLine ? "" : fmt::format("#{}", ++number));
        for (int i = 0; i < slots.area(); ++i) {
            const Cell slot{i % slots.width, i / slots.width};
            Level room = game.roomAt(level, slot);
            if (std::ranges::count(room.cells(), game.voidTile()) > 0 || room == Level(style.room, 1) ||
                (followRecipe && !plain && isSkipped(style.corpus, file, slot)))
                continue;
            // `tilewright corpus -o` writes each segment's label in its title.
            const auto titled = slots.area() == 1 ? Correction::parse(entry.title) : std::nullopt;
            const Doors doors = titled && titled->doors ? *titled->doors : labelIn(game, level, slot);
            for (const Cell cell : room.where([&](Tile tile) { return holds(style.corpus.cleared, tile); }))
                room[cell] = 0;
            const Cell origin = game.originOf(slot);
            segments.push_back(
                {std::move(room), doors, 0,
                 place(style.name + "/" + file, (byLine ? entry.line : 1) + (turned ? origin.x : origin.y),
                       1 + (turned ? origin.y : origin.x))});
        }
        if (segments.size() > mostSegments)
            throw InputError("{}: that makes more than {} segments, which is the limit", path.string(),
                             mostSegments);
    }
}

std::vector<Segment> withMirrors(const std::vector<Segment>& segments, Flips allowed)
{
    std::vector<Segment> all;
    std::set<std::uint64_t> seen;
    for (const Flips flips :
         {Flips{}, Flips{allowed.horizontal, false}, Flips{false, allowed.vertical}, allowed}) {
        for (const Segment& segment : segments) {
            if (Level level = segment.level.flipped(flips); seen.insert(fingerprint(level)).second)
                all.push_back({std::move(level), flippedDoors(segment.doors, flips), segment.part,
                               segment.source, flips});
        }
    }
    return all;
}

/// Returns whether the correction names any of the segments. It holds for their mirror images too.
bool correct(std::vector<Segment>& segments, const Correction& correction)
{
    const auto isNamed = [&](const Segment& segment) { return segment.source == correction.source; };
    if (!correction.doors)
        return std::erase_if(segments, isNamed) > 0;
    for (Segment& segment : segments)
        segment.doors = isNamed(segment) ? flippedDoors(*correction.doors, segment.flips) : segment.doors;
    return std::ranges::any_of(segments, isNamed);
}

} // namespace

std::string Correction::text() const
{
    return source + "=" + (doors ? doorsText(*doors) : "skip");
}

std::optional<Correction> Correction::parse(std::string_view text)
{
    const size_t equals = text.rfind('=');
    const std::string_view label = equals == std::string_view::npos ? "" : trimmed(text.substr(equals + 1));
    if (label != "skip" && !parseDoors(label))
        return std::nullopt;
    return Correction{std::string(trimmed(text.substr(0, equals))), parseDoors(label)};
}

CorpusOptions CorpusOptions::read(const Settings& settings)
{
    CorpusOptions options{.plain = settings["corpus"].choice({"paper", "plain"}) == 1};
    for (const Settings& item : settings["corrections"].items()) {
        const auto correction = Correction::parse(item.text());
        if (!correction)
            item.fail("expected GAME/FILE:LINE:COLUMN=DOORS, where DOORS is letters of UDLR, none or skip");
        options.corrections.push_back(*correction);
    }
    return options;
}

std::vector<std::string> CorpusOptions::asOverrides() const
{
    std::vector<std::string> overrides;
    if (plain)
        overrides.emplace_back("corpus=plain");
    std::vector<std::string> quoted(corrections.size());
    std::ranges::transform(corrections, quoted.begin(),
                           [](const Correction& each) { return quotedForYaml(each.text()); });
    if (!quoted.empty())
        overrides.push_back("corrections=[" + join(quoted) + "]");
    return overrides;
}

std::vector<Segment> readCorpus(const RoomGame& game, const CorpusOptions& options)
{
    std::vector<Segment> all;
    std::vector<Correction> pending = options.corrections;
    const auto files = findFiles(game, options.folders);
    for (int part = 0; part < game.partCount(); ++part) {
        const RoomGame& single = game.part(part);
        std::vector<Segment> segments;
        for (const File& file : files[part])
            cutFile(single, file.path, file.followsRecipe, options.plain, segments);
        if (single.style(0).corpus.mirrored && !options.plain)
            segments = withMirrors(segments, single.info().flips);
        // Only now, or a twin would take the place of a segment that is left out.
        std::erase_if(pending, [&](const Correction& correction) { return correct(segments, correction); });
        if (segments.empty()) {
            throw InputError("{}: no level there holds a whole {} room of {}",
                             files[part].front().path.parent_path().string(), toString(single.roomSize()),
                             single.name());
        }
        for (Segment& segment : segments)
            all.push_back({game.adopt(part, segment.level), segment.doors, part, std::move(segment.source),
                           segment.flips});
    }
    if (!pending.empty())
        throw InputError("correction \"{}\": the corpus has no segment there", pending.front().text());
    return all;
}

} // namespace tilewright
