#include "app/cli/options.h"

#include "app/cli/console.h"
#include "app/registration.h"
#include "core/error.h"
#include "core/io/tensorfile.h"
#include "core/text.h"

namespace tilewright::cli {

const Game& CommonOptions::game() const
{
    if (gameName.empty())
        throw InputError("--game is required; see --help");
    const Game& named = builtInRegistry().game(gameName);
    if (const auto& checker = named.info().checker; checker && (allowsChecker || trustsChecker))
        checker->agree(trustsChecker ? OutsideProgram::Duration::UntilChanged
                                     : OutsideProgram::Duration::ThisRun);
    return rules.empty() ? named : builtInRegistry().variant(named, rules);
}

std::uint64_t CommonOptions::seedOr(std::uint64_t fallback) const
{
    const auto seed = seedText.empty() ? fallback : parseNumber<std::uint64_t>(seedText);
    if (!seed)
        throw InputError("seed \"{}\": expected a whole number from 0 to 2^64 - 1", seedText);
    return *seed;
}

const Method& GeneratorOptions::method(const Game& game) const
{
    if (!methodName.empty())
        return builtInRegistry().method(methodName);
    if (!script.empty())
        return builtInRegistry().scriptMethod();
    const Method& usual = builtInRegistry().method(game.info().defaultMethod);
    if (!examples.empty() && !usual.info().usesExamples) {
        const Method& best = builtInRegistry().method("trp");
        return best.suits(game) ? best : builtInRegistry().method("markov");
    }
    if (!examples.empty())
        return usual;
    return model.empty() ? builtInRegistry().readyMethod(game) : usual;
}

Size GeneratorOptions::sizeFor(const Generator& generator, const Parameters& given) const
{
    return sizeOr(generator.game(), generator.sizeFor(given).value_or(generator.usualSize()));
}

GeneratorSource GeneratorOptions::source(const Game& game) const
{
    const Method& chosen = method(game);
    const MethodInputs inputs = chosen.inputs();
    if ((!inputs.examples && !examples.empty()) || (!inputs.config && !config.empty()) ||
        (!inputs.overrides && !overrides.empty()))
        throw InputError("{} does not use {} here", chosen.name(),
                         examples.empty() ? "--config or --set" : "--example");
    if (!script.empty() && !inputs.script)
        throw InputError("{} does not use --script", chosen.name());
    if (!script.empty() && !model.empty())
        throw InputError("--script and --model both name the script; give one of them");
    if (!moreModels.empty() && !inputs.moreModels)
        throw InputError("{} takes one --model", chosen.name());
    return {script.empty() ? model : script,       device, readExamples(game, examples), config, overrides,
            {moreModels.begin(), moreModels.end()}};
}

std::unique_ptr<Generator> GeneratorOptions::load(const Game& game) const
{
    const GeneratorSource chosen = source(game);
    // Read here, so that its warnings are shown.
    if (method(game).inputs().script && !chosen.model.empty())
        return readScript(chosen.model, {})->generatorFor(game, chosen.overrides);
    return method(game).load(game, chosen);
}

std::optional<Size> GeneratorOptions::givenSize() const
{
    const auto size = parseSize(sizeText);
    if (!size && !sizeText.empty())
        throw InputError("size \"{}\": expected WIDTHxHEIGHT with sides of 1 or more, such as 7x7", sizeText);
    return size;
}

Size GeneratorOptions::sizeOr(const Game& game, Size fallback) const
{
    const Size size = givenSize().value_or(fallback);
    if (const auto problem = game.sizeProblem(size))
        throw InputError("{}", *problem);
    return size;
}

std::string methodOfModel(const std::filesystem::path& path)
{
    std::error_code missing;
    if (extensionOf(path) == ".json" || std::filesystem::exists(path / scriptFileName, missing))
        return builtInRegistry().scriptMethod().name();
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

std::unique_ptr<Script> readScript(const std::filesystem::path& path, const Parameters& parameters)
{
    const ScriptMethod& method = builtInRegistry().scriptMethod();
    std::error_code missing;
    const std::filesystem::path file =
        std::filesystem::is_directory(path, missing) ? path / scriptFileName : path;
    auto script = method.compile(readText(file, ScriptMethod::largestFile), displayName(file), parameters);
    for (const TextError& warning : script->warnings())
        printMessage(fmt::format("tilewright: warning: {}", warning.what()));
    return script;
}

} // namespace tilewright::cli
