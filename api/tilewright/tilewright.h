#pragma once

// Tilewright's API: open a game, and then read, write, check, generate and repair its levels, or train a
// generator for it. docs/library.md is its manual.

#include "api/registration.h"
#include "core/formats/exporting.h"
#include "core/formats/maps/maplimits.h"
#include "core/io/installation.h"
#include "core/packs/packplan.h"
#include "core/pipeline/pipeline.h"
#include "core/pipeline/repair.h"
#include "core/playthrough.h"

namespace tilewright {

using MessageHandler = std::function<void(const std::string& message)>;

struct GameOptions
{
    /// For a game that can be judged in several ways, such as Mario: the name of one.
    std::string rules;
    /// Set it if the user agrees to the program that the game's file names as its checker.
    std::optional<OutsideProgram::Duration> allowChecker;
};

/// A shipped game by its name, or one's own by its file. It stays valid until the program ends. Throws
/// InputError.
#if __has_cpp_attribute(gnu::no_dangling)
[[gnu::no_dangling]]
#endif
const Game& openGame(std::string_view name, const GameOptions& options = {});

/// Which generator to use. With nothing set, it is the game's default one.
struct GeneratorOptions
{
    /// If it is empty, the other fields choose the method.
    std::string method;
    /// A model's file, or the folder that training left.
    std::filesystem::path model;
    /// For a blend of games that takes turns between models of its single games.
    std::vector<std::filesystem::path> moreModels;
    std::filesystem::path script;
    /// What to imitate: files and folders of levels, and levels that are at hand.
    std::vector<std::string> exampleFiles;
    Examples examples;
    /// For methods that imitate: a preset's name or a YAML file, and "name=value" changes on top of it.
    std::string config;
    std::vector<std::string> overrides;
    std::string device = "auto";
    MessageHandler onWarning;
};

struct GenerateOptions
{
    int count = 1;
    /// One seed always gives the same levels. Without one, each call gives others.
    std::optional<std::uint64_t> seed;
    /// By default that of the sketch, or the generator's usual one.
    std::optional<Size> size;
    /// Each is "METRIC=VALUE" or "METRIC=LOW..HIGH".
    std::vector<std::string> targets;
    /// The characters of tiles that no level may have.
    std::string forbid;
    /// Tiles, each by its character or its name, without which a level must be impossible to win. In a
    /// PuzzleScript game, "rule:LINE" names a rule.
    std::vector<std::string> needs;
    /// The method's parameters, each as "NAME=VALUE".
    std::vector<std::string> parameters;
    /// A level whose locked cells are kept.
    std::optional<Sketch> sketch;
    /// The share of the sketch's free cells to start from, for levels like it.
    double likeness = 0;
    /// Multiplies the work that is spent before settling for less than was asked.
    double effort = 1;
    /// Single samples with their verdicts: no retry, search, filter or repair.
    bool raw = false;
    /// Whether puzzles are cleared of what plays no part. Raw samples never are.
    bool tidy = true;
    /// If it is more than `count`, so many levels are made, and the most varied of them are delivered.
    int pool = 0;
};

/// What a pack asks for beyond what each of its levels does. PackPlan explains the fields.
struct PackOptions
{
    /// steady, slow, fast or wavy.
    std::string curve = "steady";
    /// The name of the metric that rises. By default `difficulty`, if the game has it.
    std::string by;
    std::optional<Size> firstSize;
    /// Each is "METRIC=FIRST..LAST".
    std::vector<std::string> growing;
    bool teaches = true;
};

struct SketchOptions
{
    /// A grid of x and full stops. Without one, a project's own locks are taken.
    std::filesystem::path locksFile;
    /// If it is given, the level must have this size, within or without a wall round it.
    std::optional<Size> size;
    /// Whether a sketch that has no locks keeps all but its bare floor.
    bool keepsWhatIsDrawn = true;
};

/// How the tiles of another program's file become the game's.
struct MappingOptions
{
    /// Each is "KEY=TILE". They are remembered.
    std::vector<std::string> tiles;
    /// The file that remembers them. By default the user's, for this game.
    std::filesystem::path mappingFile;
    /// A VGLC legend, for a text file.
    std::filesystem::path legendFile;
    /// Told what was guessed and remembered.
    MessageHandler onMessage;
    /// Each is "LAYER=USE", with tiles, walls, skip or auto. They are remembered for this map.
    std::vector<std::string> layers;
    /// Of text that is not Unicode. Without one, it is guessed.
    std::string textEncoding;
    /// Takes only the level of this title or number.
    std::string level;
};

struct Imported
{
    std::vector<LevelEntry> levels;
    /// What the file holds that the levels do not, in a phrase each.
    std::vector<std::string> leftOut;
};

struct TrainOptions
{
    /// Its folder must be set.
    TrainingTask task;
    /// By default the game's.
    std::string method;
    /// Files and folders of levels, for a method that learns from any.
    std::vector<std::string> corpora;
    std::vector<std::string> exampleFiles;
};

/// How long work is run.
struct RunOptions
{
    /// Zero for one on each core. Results do not depend on it.
    int threads = 0;
    /// Work that is cancelled returns what it had finished.
    std::stop_token stop;
    decltype(ExecutionContext::onPreparing) onPreparing;
    /// Threads that exist already, in place of `threads` new ones.
    ThreadPool* workers = nullptr;

    static RunOptions within(const ExecutionContext& execution)
    {
        return {.stop = execution.stop, .onPreparing = execution.onPreparing, .workers = &execution.workers};
    }
};

/// One game with one generator, which is loaded when it is first needed. Copies are cheap, and share that
/// generator. Every function blocks, may be called from several threads at once, and throws InputError for
/// bad input.
class Engine
{
public:
    explicit Engine(std::string_view game, GeneratorOptions options = {});
    /// The game and the registry, in which methods are looked up, must outlive the engine.
    explicit Engine(const Game& game, GeneratorOptions options = {},
                    const Registry& registry = builtInRegistry());

    const Game& game() const;
    const Method& method() const;
    const Generator& generator() const;
    /// What the generator is loaded from.
    GeneratorSource source() const;

    /// Rows of one character a tile, each with a line break.
    std::string text(const Level& level) const;
    /// The other way round. The text must hold one level.
    Level parse(std::string_view text) const;

    /// The levels in a file of any known format. It never guesses what a tile means.
    std::vector<LevelEntry> read(const std::filesystem::path& path) const;
    /// The same for a folder, or a file whose tiles are another program's.
    Imported import(const std::filesystem::path& path, const MappingOptions& options = {}) const;
    /// Between the two: it goes by what a map says of its tiles, and throws if that leaves a question. The
    /// first level lists all that was guessed or left out.
    std::vector<LevelEntry> open(const std::filesystem::path& path, const MappingOptions& options = {}) const;
    Sketch readSketch(const std::filesystem::path& path, const SketchOptions& options = {}) const;
    /// The same for a level that has been read from that file.
    Sketch sketchOf(const LevelEntry& entry, const std::filesystem::path& path,
                    const SketchOptions& options = {}) const;
    /// What a level must keep to, to go back into the map that this one came from. It must have come from
    /// one.
    MapLimits limitsOf(const LevelEntry& entry) const;
    /// The extension chooses the format.
    Exported write(const std::filesystem::path& path, std::span<const LevelEntry> levels,
                   const ExportOptions& options = {}) const;

    Analysis check(const Level& level, const Budget& budget = Budget::normal(),
                   std::stop_token stop = {}) const;
    /// Sets the analysis of each level that is reached before any cancelling. `onChecked` is told of each in
    /// order, from any thread but one at a time.
    void checkAll(std::span<LevelEntry> levels, const Budget& budget = Budget::normal(),
                  const RunOptions& run = {}, const std::function<void(size_t index)>& onChecked = {}) const;

    /// Distinct levels that the solver has proven playable. If there are too few, the outcome says why.
    Suggestions generate(const GenerateOptions& options = {}, const RunOptions& run = {}) const;
    /// The same in two steps, for a caller that wants each level as it comes, or the seed that was drawn.
    Request request(const GenerateOptions& options) const;
    Outcome stream(const Request& request, const PipelineListener& listener,
                   const RunOptions& run = {}) const;

    /// Levels from easiest to hardest, each as the options ask.
    Pack pack(const GenerateOptions& options, const PackOptions& shape = {},
              const RunOptions& run = {}) const;
    /// The same in two steps, for a caller that pins levels, or shows the pack as it improves.
    PackPlan packPlan(Request request, const PackOptions& shape) const;
    Pack buildPack(const PackPlan& plan, const RunOptions& run = {},
                   const std::function<void(const Pack&)>& onDraft = {}) const;

    /// Makes a level playable with few changes, none of them to a locked cell.
    Repair repair(const Sketch& sketch, std::uint64_t seed = 0, const RunOptions& run = {}) const;

    /// The same within a map's limits, if a repair is found there.
    Repair repairWithin(const MapLimits& limits, const Sketch& sketch, std::uint64_t seed = 0,
                        const RunOptions& run = {}) const;

    /// Clears a playable puzzle of what plays no part, and changes no locked cell. The failure says what is
    /// left.
    Repair tidy(const Sketch& sketch, std::stop_token stop = {}) const;

    /// Leaves a model in the task's folder, which a new engine can then take. This one's generator stays as
    /// it is.
    TrainingEnd train(const TrainOptions& options, const RunOptions& run = {}) const;

private:
    struct State;
    std::shared_ptr<State> m_state;
};

// The CMake package defines this, so that a program finds the games and models of the installation that it
// was built with, unless it has its own in ../share/tilewright.
#ifdef TILEWRIGHT_INSTALLATION
inline const bool fellBackOnInstallation = fallBackOnInstallation(TILEWRIGHT_INSTALLATION);
#endif

} // namespace tilewright
