#pragma once

#include "core/io/settings.h"
#include "core/training.h"

namespace tilewright {

/// What a method learns from.
enum class LearnsFrom {
    /// Its own samples, which the solver judges.
    Solver,
    /// A few levels, which it imitates.
    ExampleLevels,
    /// Folders of levels that are cut into rooms.
    Rooms,
    /// Folders of whole boards.
    Boards,
    /// Scripts that compete with each other. It is then a ScriptMethod.
    Evolution,
    /// It works from a game's rules alone, with no model, script or example.
    Nothing
};

struct MethodInfo
{
    std::string name;
    std::string title;
    std::string summary;
    std::vector<ParameterInfo> parameters;
    /// This and the other flags but `trains` follow from `learnsFrom`. See compat/oldflags.h.
    bool usesExamples = false;
    /// Whether train() makes a model for it.
    bool trains = true;
    bool usesCorpus = false;
    bool usesBoards = false;
    bool usesScripts = false;
    bool needsNothing = false;
    LearnsFrom learnsFrom = LearnsFrom::Solver;
    /// Whether it makes each level by a search. Its raw samples are then only where searches would start.
    bool searches = false;

    bool trainsOnFolders() const { return usesCorpus || usesBoards; }
    /// What the model is called in a folder that holds one.
    const char* modelFile() const { return usesScripts ? scriptFileName : modelFileName; }
};

/// Which parts of a GeneratorSource a method has a use for, besides one model.
struct MethodInputs
{
    bool examples = false;
    bool config = false;
    bool overrides = false;
    /// Whether its model may be named as a script.
    bool script = false;
    bool moreModels = false;
};

/// What a generator is made from.
struct GeneratorSource
{
    /// Empty for the shipped model.
    std::filesystem::path model;
    std::string device = "auto";
    /// For methods that use examples. Empty for the game's shipped ones.
    Examples examples;
    /// For the same methods: a YAML file or the name of a preset, and "name=value" changes on top of it.
    std::string config;
    std::vector<std::string> overrides;
    /// For a blend that takes turns between models of its single games.
    std::vector<std::filesystem::path> moreModels;
    /// Optional. Told what is doubtful in a script that loads all the same.
    std::function<void(const std::string&)> onWarning;
};

/// A way of making levels, for any game that it fits.
class Method
{
public:
    explicit Method(MethodInfo info);
    virtual ~Method() = default;

    const MethodInfo& info() const { return m_info; }
    const std::string& name() const { return m_info.name; }
    MethodInputs inputs() const;

    /// Reads "NAME=VALUE" pairs against the declared parameters. Throws InputError.
    Parameters parseParameters(const std::vector<std::string>& pairs) const;
    /// The same against those that it has for a game.
    Parameters parseParameters(const std::vector<std::string>& pairs, const Game& game) const;

    /// Whether it is worth offering for a game.
    virtual bool suits(const Game& game) const { return game.tileCount() <= maxTiles; }

    /// Whether it can make levels of a game as it is, with no training and no examples.
    bool isReadyFor(const Game& game) const;

    /// The declared parameters, with the defaults that they have for this game.
    virtual std::vector<ParameterInfo> parametersFor(const Game& /*game*/) const { return m_info.parameters; }

    /// For a game with a rule summary: YAML changes to the method's preset "derived" that fit it to the game,
    /// and so make its default. Empty if the method has no such preset.
    virtual std::string derivedSettings(const Game& /*game*/) const { return {}; }

    /// Where the shipped model for a game would be. The file need not exist.
    std::filesystem::path shippedModel(const Game& game) const;
    /// The game's own file or, if it has none of that name, the one for any game.
    std::filesystem::path presetPath(const Game& game, std::string_view preset) const;
    std::vector<std::string> presetNames(const Game& game) const;
    /// A preset as the user may edit it. One that only changes the default for any game comes merged with
    /// that.
    std::string presetText(const Game& game, std::string_view preset) const;

    /// The file that a source names: a model, a training folder's model, or the shipped one. Throws
    /// InputError.
    std::filesystem::path modelPath(const Game& game, const GeneratorSource& source) const;

    /// The task's configuration and overrides, on top of `base` or else of the default preset. Throws
    /// InputError.
    Settings trainingSettings(const Game& game, const TrainingTask& task,
                              std::optional<Settings> base = {}) const;

    /// The settings for going on from a checkpoint's. Throws InputError if the task changes any but
    /// `changeable`.
    Settings resumedSettings(const Game& game, const TrainingTask& task, const Settings& stored,
                             const std::vector<std::string>& changeable) const;

    /// Throws InputError if the source is missing, damaged or made for another game.
    virtual std::unique_ptr<Generator> load(const Game& game, const GeneratorSource& source) const = 0;

    /// Calls `visit` with each level that a generator was trained on. Returns false if they are not at hand.
    virtual bool visitTrainingLevels(const Game& game, const GeneratorSource& source,
                                     const std::function<void(const Level&)>& visit) const = 0;

    /// Trains into the task's folder. When stopped, it leaves a checkpoint from which to resume.
    virtual TrainingEnd train(const Game& game, const TrainingTask& task,
                              const ExecutionContext& execution) const = 0;

private:
    MethodInfo m_info;
};

} // namespace tilewright
