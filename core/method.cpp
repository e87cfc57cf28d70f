#include "core/method.h"

#include "core/error.h"
#include "core/io/installation.h"
#include "core/text.h"

namespace tilewright {

namespace {

Parameters parseAgainst(const std::vector<ParameterInfo>& declarations, const std::string& method, const std::vector<std::string>& pairs)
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

Parameters Method::parseParameters(const std::vector<std::string>& pairs) const
{
    return parseAgainst(m_info.parameters, name(), pairs);
}

Parameters Method::parseParameters(const std::vector<std::string>& pairs, const Game& game) const
{
    return parseAgainst(parametersFor(game), name(), pairs);
}

std::filesystem::path Method::shippedModel(const Game& game) const
{
    return dataFolder() / "models" / name() / game.family() / modelFileName;
}

std::filesystem::path Method::presetPath(const Game& game, std::string_view preset) const
{
    const std::filesystem::path folder = dataFolder() / "presets" / name();
    std::error_code missing;
    const bool hasOwn = std::filesystem::exists(folder / game.family(), missing);
    return folder / (hasOwn || !suits(game) ? game.family() : "any") / (std::string(preset) + ".yaml");
}

std::vector<std::string> Method::presetNames(const Game& game) const
{
    std::vector<std::string> names;
    std::error_code missing;
    for (const auto& entry :
         std::filesystem::directory_iterator(presetPath(game, "").parent_path(), missing)) {
        if (entry.path().extension() == ".yaml")
            names.push_back(entry.path().stem());
    }
    std::ranges::sort(names);
    return names;
}

std::filesystem::path Method::modelPath(const Game& game, const GeneratorSource& source) const
{
    std::error_code missing;
    if (!source.model.empty())
        return std::filesystem::is_directory(source.model, missing) ? source.model / modelFileName
                                                                    : source.model;
    if (!std::filesystem::exists(shippedModel(game), missing)) {
        throw InputError("there is no {} model for {} at {}; train one, and name it with --model", name(),
                         game.name(), shippedModel(game).string());
    }
    return shippedModel(game);
}

Settings Method::trainingSettings(const Game& game, const TrainingTask& task,
                                  std::optional<Settings> base) const
{
    if (!base && presetNames(game).empty())
        throw InputError("{} has no preset for {}, so it cannot be used with that game", name(), game.name());
    Settings settings = base ? *std::move(base) : Settings::read(presetPath(game, "default"));
    if (!task.config.empty()) {
        const std::vector<std::string> presets = presetNames(game);
        std::error_code missing;
        const bool isFile = std::filesystem::exists(task.config, missing) &&
                            !std::filesystem::is_directory(task.config, missing);
        const bool isPreset = !isFile && std::ranges::count(presets, task.config) > 0;
        if (!isFile && !isPreset)
            throw InputError("{}: there is no such file, and the presets are {}", task.config, join(presets));
        settings = settings.overlaidWith(
            Settings::read(isPreset ? presetPath(game, task.config) : std::filesystem::path(task.config)));
    }
    if (!task.settings.empty())
        settings = settings.overlaidWith(Settings::parse(task.settings, TrainingTask::settingsName));
    for (const std::string& assignment : task.overrides)
        settings = settings.overlaidWith(Settings::parseAssignment(assignment));
    return settings;
}

} // namespace tilewright
