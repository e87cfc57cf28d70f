#pragma once

#include "core/method.h"
#include "core/scripts/script.h"

namespace tilewright {

/// What a script scored on a sample of its maps.
struct ScriptScores
{
    /// From 0 to 1, and higher is better.
    std::vector<double> objectives;
    double playable = 0;
    /// The tile diversity of the playable maps.
    double diversity = 0;
};

struct EvolvedScript
{
    std::string text;
    /// As the evolution believes them to be. Selection favours luck, so they run high.
    std::vector<double> objectives;
    /// From 0, the scripts that no other beats.
    int front = 0;
    /// Measured on new maps once the evolution is over, for the first front and perhaps the next few.
    std::optional<ScriptScores> fresh;
};

struct EvolutionProgress
{
    struct Record
    {
        double hypervolume = 0;
        int fronts = 0;
    };

    int generation = 0;
    int generations = 0;
    double secondsLeft = 0;
    std::vector<std::string> objectives;
    std::vector<EvolvedScript> population;
    /// One for each generation so far, from the random one.
    std::vector<Record> history;
    /// Set in the last report of a finished run. Its fresh scores come from maps that had no part in choosing
    /// it.
    std::optional<EvolvedScript> best;
    int freshMaps = 0;
};

/// A method whose generators are scripts, which people write or evolution finds.
class ScriptMethod : public Method
{
public:
    using Method::Method;

    /// Null for any other method.
    static const ScriptMethod* from(const Method& method)
    {
        return dynamic_cast<const ScriptMethod*>(&method);
    }

    /// In bytes. A script can be as long as a quarter of this.
    static constexpr size_t largestFile = size_t{4} << 20;

    /// Throws TextError.
    virtual std::unique_ptr<Script> compile(std::string text, std::string fileName,
                                            const Parameters& parameters) const = 0;

    /// Compiles a file, or the script in a folder. `onWarning` may be empty. Throws InputError.
    std::unique_ptr<Script> read(const std::filesystem::path& path, const Parameters& parameters,
                                 const std::function<void(const std::string&)>& onWarning = {}) const;

    /// Evolves into the task's folder, and reports each generation on the calling thread. When stopped, it
    /// leaves a checkpoint and the best script so far. Throws InputError.
    virtual TrainingEnd evolve(const Game& game, const TrainingTask& task, const ExecutionContext& execution,
                               const std::function<void(const EvolutionProgress&)>& onProgress) const = 0;

    /// Scores any script by the objectives of an evolution's settings, which it names too. Throws InputError.
    virtual std::pair<std::vector<std::string>, ScriptScores>
    judge(const Game& game, const Script& script, const Settings& settings, int maps, std::uint64_t seed,
          const ExecutionContext& execution) const = 0;
};

/// The changes to an evolution's settings that aim it at a size and at some targets, where those are given.
std::vector<std::string> evolutionOverrides(const Game& game, std::optional<Size> size,
                                            const Targets& targets);

/// The files of the example scripts for a game, in order.
std::vector<std::filesystem::path> exampleScripts(const Game& game);

} // namespace tilewright
