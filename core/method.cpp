#include "core/method.h"

#include "compat/oldflags.h"
#include "core/error.h"
#include "core/io/files.h"
#include "core/io/installation.h"
#include "core/text.h"

#include <set>

namespace tilewright {

namespace {

constexpr const char* anyGame = "any";

std::filesystem::path presetIn(const Method& method, const std::string& folder, std::string_view preset)
{
    return dataFolder() / "presets" / method.name() / folder / (std::string(preset) + ".yaml");
}

std::string derivedFor(const Method& method, const Game& game)
{
    return game.ruleSummary() && method.suits(game) ? method.derivedSettings(game) : std::string();
}

/// A game's own default need hold only what differs from that for any game.
Settings defaultSettings(const Method& method, const Game& game)
{
    if (const std::string derived = derivedFor(method, game); !derived.empty())
        return Settings::read(presetIn(method, "", "derived"))
            .overlaidWith(Settings::parse(derived, "the preset for " + game.name()));
    std::error_code missing;
    const std::filesystem::path common = presetIn(method, anyGame, "default");
    const Settings own = Settings::read(method.presetPath(game, "default"));
    return std::filesystem::exists(common, missing) ? Settings::read(common).overlaidWith(own) : own;
}

void requirePresets(const Method& method, const Game& game)
{
    if (method.presetNames(game).empty())
        throw InputError("{} has no preset for {}, so it cannot be used with that game", method.name(),
                         game.name());
}

Parameters parseAgainst(const std::vector<ParameterInfo>& declarations, const std::string& method,
                        const std::vector<std::string>& pairs)
{
    Parameters parameters;
    for (const std::string_view pair : pairs) {
        const size_t equals = pair.find('=');
        if (equals == std::string_view::npos)
            throw InputError("parameter \"{}\": expected NAME=VALUE", pair);
        const std::string_view key = trimmed(pair.substr(0, equals));
        const auto declared = std::ranges::find(declarations, key, &ParameterInfo::name);
        if (declared == declarations.end()) {
            std::vector<std::string> known(declarations.size());
            std::ranges::transform(declarations, known.begin(), &ParameterInfo::name);
            throw InputError("{}: {}", method, unknownName("parameter", key, known));
        }
        const auto span = declared->parse(trimmed(pair.substr(equals + 1)));
        if (!span)
            throw InputError("parameter \"{}\": expected {}", pair, declared->expectation());
        declared->setIn(parameters, *span);
    }
    return parameters;
}

} // namespace

Method::Method(MethodInfo info) : m_info(compat::withFlagsInStep(std::move(info))) {}

MethodInputs Method::inputs() const
{
    switch (m_info.learnsFrom) {
    case LearnsFrom::ExampleLevels:
        return {.examples = true, .config = true, .overrides = true};
    case LearnsFrom::Rooms:
        return {.moreModels = true};
    case LearnsFrom::Evolution:
        return {.overrides = true, .script = true};
    default:
        return {};
    }
}

Parameters Method::parseParameters(const std::vector<std::string>& pairs) const
{
    return parseAgainst(m_info.parameters, name(), pairs);
}

Parameters Method::parseParameters(const std::vector<std::string>& pairs, const Game& game) const
{
    return parseAgainst(parametersFor(game), name(), pairs);
}

bool Method::isReadyFor(const Game& game) const
{
    std::error_code missing;
    // A copy of a shipped game may have other rules than its model was trained for.
    return info().needsNothing
               ? suits(game)
               : game.info().files.empty() && std::filesystem::exists(shippedModel(game), missing);
}

std::filesystem::path Method::shippedModel(const Game& game) const
{
    return dataFolder() / "models" / name() / game.family() / m_info.modelFile();
}

std::filesystem::path Method::presetPath(const Game& game, std::string_view preset) const
{
    std::error_code missing;
    const std::filesystem::path own = presetIn(*this, game.family(), preset);
    return std::filesystem::exists(own, missing) || !suits(game) ? own : presetIn(*this, anyGame, preset);
}

std::vector<std::string> Method::presetNames(const Game& game) const
{
    if (!derivedFor(*this, game).empty())
        return {"default"};
    std::set<std::string> names;
    std::error_code missing;
    for (const std::string& folder : {game.family(), suits(game) ? anyGame : game.family()}) {
        for (const auto& entry :
             std::filesystem::directory_iterator(presetIn(*this, folder, "").parent_path(), missing)) {
            if (entry.path().extension() == ".yaml")
                names.insert(entry.path().stem().string());
        }
    }
    return {names.begin(), names.end()};
}

std::string Method::presetText(const Game& game, std::string_view preset) const
{
    if (!derivedFor(*this, game).empty())
        return defaultSettings(*this, game).toYaml();
    std::error_code missing;
    const std::filesystem::path path = presetPath(game, preset);
    if (path.parent_path().filename() == anyGame ||
        !std::filesystem::exists(presetIn(*this, anyGame, "default"), missing))
        return readText(path);
    return trainingSettings(game, {.config = path.string()}).toYaml();
}

std::filesystem::path Method::modelPath(const Game& game, const GeneratorSource& source) const
{
    std::error_code missing;
    if (!source.model.empty())
        return std::filesystem::is_directory(source.model, missing) ? source.model / m_info.modelFile()
                                                                    : source.model;
    if (!std::filesystem::exists(shippedModel(game), missing)) {
        requirePresets(*this, game);
        throw InputError("there is no {} model for {}{}; train one, and name it with --model", name(),
                         game.name(), game.info().files.empty() ? " at " + shippedModel(game).string() : "");
    }
    return shippedModel(game);
}

Settings Method::trainingSettings(const Game& game, const TrainingTask& task,
                                  std::optional<Settings> base) const
{
    if (!base)
        requirePresets(*this, game);
    Settings settings = base ? *std::move(base) : defaultSettings(*this, game);
    if (!task.config.empty()) {
        const std::vector<std::string> presets = presetNames(game);
        std::error_code missing;
        const bool isFile = std::filesystem::exists(task.config, missing) &&
                            !std::filesystem::is_directory(task.config, missing);
        const bool isPreset = !isFile && std::ranges::count(presets, task.config) > 0;
        if (!isFile && !isPreset)
            throw InputError("{}: there is no such file, and the presets are {}", task.config, join(presets));
        if (isFile)
            settings = settings.overlaidWith(Settings::read(task.config));
        else if (derivedFor(*this, game).empty())
            settings = settings.overlaidWith(Settings::read(presetPath(game, task.config)));
    }
    if (!task.settings.empty())
        settings = settings.overlaidWith(Settings::parse(task.settings, TrainingTask::settingsName));
    for (const std::string& assignment : task.overrides)
        settings = settings.overlaidWith(Settings::parseAssignment(assignment));
    return settings;
}

Settings Method::resumedSettings(const Game& game, const TrainingTask& task, const Settings& stored,
                                 const std::vector<std::string>& changeable) const
{
    Settings settings = trainingSettings(game, task, stored);
    Settings allowed = stored;
    for (const std::string& key : changeable) {
        if (stored.has(key))
            allowed = allowed.overlaidWith(Settings::parseAssignment(key + "=" + settings[key].text()));
    }
    if (settings.equals(allowed))
        return settings;
    std::vector<std::string> keys = changeable;
    std::erase_if(keys, [&stored](const std::string& key) { return !stored.has(key); });
    std::string names = join(keys);
    if (const size_t last = names.rfind(','); last != std::string::npos)
        names.replace(last, 1, " and");
    throw InputError("{}: when resuming, only {} can differ from the checkpoint's settings",
                     task.folder.string(), names);
}

} // namespace tilewright
