#include "api/methodchoice.h"

#include "core/io/files.h"
#include "core/io/tensorfile.h"

namespace tilewright {
namespace {

std::string methodOfModel(const Registry& registry, const std::filesystem::path& path)
{
    std::error_code missing;
    if (extensionOf(path) == ".json" || std::filesystem::exists(path / scriptFileName, missing))
        return registry.scriptMethod().name();
    const std::filesystem::path file =
        std::filesystem::is_directory(path, missing) ? path / modelFileName : path;
    try {
        // A pipe can be read only once.
        return std::filesystem::is_regular_file(file, missing) ? TensorFile::read(file).text("method") : "";
    } catch (const InputError&) {
        // Loading it will say what is wrong.
        return {};
    }
}

bool hasExamples(const GeneratorOptions& options)
{
    return !options.exampleFiles.empty() || !options.examples.empty();
}

} // namespace

std::string namedMethod(const Registry& registry, const GeneratorOptions& options)
{
    return options.method.empty() && !options.model.empty() ? methodOfModel(registry, options.model)
                                                            : options.method;
}

const Method& chooseMethod(const Registry& registry, const Game& game, const GeneratorOptions& options)
{
    if (const std::string name = namedMethod(registry, options); !name.empty())
        return registry.method(name);
    if (!options.script.empty())
        return registry.scriptMethod();
    const Method& usual = registry.method(game.info().defaultMethod);
    if (!hasExamples(options))
        return options.model.empty() && options.overrides.empty() ? registry.readyMethod(game) : usual;
    if (usual.inputs().examples)
        return usual;
    const Method& best = registry.method("trp");
    return best.suits(game) ? best : registry.method("markov");
}

GeneratorSource sourceFor(const Method& method, const Game& game, const GeneratorOptions& options)
{
    const MethodInputs inputs = method.inputs();
    if ((!inputs.examples && hasExamples(options)) || (!inputs.config && !options.config.empty()) ||
        (!inputs.overrides && !options.overrides.empty()))
        throw InputError("{} does not use {} here", method.name(),
                         hasExamples(options) ? "--example" : "--config or --set");
    if (!options.script.empty() && !inputs.script)
        throw InputError("{} does not use --script", method.name());
    if (!options.script.empty() && !options.model.empty())
        throw InputError("--script and --model both name the script; give one of them");
    if (!options.moreModels.empty() && !inputs.moreModels)
        throw InputError("{} takes one --model", method.name());
    Examples examples = readExamples(game, options.exampleFiles);
    examples.insert(examples.end(), options.examples.begin(), options.examples.end());
    return {.model = options.script.empty() ? options.model : options.script,
            .device = options.device,
            .examples = std::move(examples),
            .config = options.config,
            .overrides = options.overrides,
            .moreModels = options.moreModels,
            .onWarning = options.onWarning};
}

} // namespace tilewright
