#include "core/method.h"

#include "core/error.h"
#include "core/io/installation.h"
#include "core/text.h"

namespace tilewright {

Parameters Method::parseParameters(const std::vector<std::string>& pairs) const
{
    Parameters parameters;
    for (const std::string_view pair : pairs) {
        const size_t equals = pair.find('=');
        if (equals == std::string_view::npos)
            throw InputError("parameter \"{}\": expected NAME=VALUE", pair);
        const std::string_view key = trimmed(pair.substr(0, equals));
        const auto declared = std::ranges::find(m_info.parameters, key, &ParameterInfo::name);
        if (declared == m_info.parameters.end()) {
            std::vector<std::string> known(m_info.parameters.size());
            std::ranges::transform(m_info.parameters, known.begin(), &ParameterInfo::name);
            throw InputError("{}: {}", name(), unknownName("parameter", key, known));
        }
        const auto value = parseNumber<double>(trimmed(pair.substr(equals + 1)));
        if (!value || !declared->range.contains(*value)) {
            throw InputError("parameter \"{}\": expected a number from {} to {}", pair,
                             formatNumber(declared->range.low), formatNumber(declared->range.high));
        }
        parameters[declared->name] = *value;
    }
    return parameters;
}

std::filesystem::path Method::shippedModel(const Game& game) const
{
    return dataFolder() / "models" / name() / game.name() / "model.safetensors";
}

std::filesystem::path Method::presetPath(const Game& game, std::string_view preset) const
{
    return dataFolder() / "presets" / name() / game.name() / (std::string(preset) + ".yaml");
}

std::vector<std::string> Method::presetNames(const Game& game) const
{
    std::vector<std::string> names;
    std::error_code missing;
    for (const auto& entry : std::filesystem::directory_iterator(presetPath(game, "").parent_path(), missing)) {
        if (entry.path().extension() == ".yaml")
            names.push_back(entry.path().stem());
    }
    std::ranges::sort(names);
    return names;
}

} // namespace tilewright
