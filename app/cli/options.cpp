#include "app/cli/options.h"

#include "app/registration.h"
#include "core/error.h"
#include "core/text.h"

namespace tilewright::cli {

const Game& CommonOptions::game() const
{
    const Game& named = builtInRegistry().game(gameName);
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
    const Method& usual = builtInRegistry().method(game.info().defaultMethod);
    const Method& imitator = builtInRegistry().method("trp");
    return examples.empty() || usual.info().usesExamples || !imitator.suits(game) ? usual : imitator;
}

Size GeneratorOptions::sizeFor(const Generator& generator, const Parameters& given) const
{
    return sizeOr(generator.game(), generator.sizeFor(given).value_or(generator.usualSize()));
}

GeneratorSource GeneratorOptions::source(const Game& game) const
{
    const Method& chosen = method(game);
    if (!chosen.info().usesExamples && (!examples.empty() || !config.empty() || !overrides.empty()))
        throw InputError("{} does not use {} here", chosen.name(),
                         examples.empty() ? "--config or --set" : "--example");
    if (!moreModels.empty() && !chosen.info().usesCorpus)
        throw InputError("{} takes one --model", chosen.name());
    return {model,  device,    readExamples(game, examples),
            config, overrides, {moreModels.begin(), moreModels.end()}};
}

std::unique_ptr<Generator> GeneratorOptions::load(const Game& game) const
{
    return method(game).load(game, source(game));
}

Size GeneratorOptions::sizeOr(const Game& game, Size fallback) const
{
    const auto size = sizeText.empty() ? fallback : parseSize(sizeText);
    if (!size)
        throw InputError("size \"{}\": expected WIDTHxHEIGHT with sides of 1 or more, such as 7x7", sizeText);
    if (const auto problem = game.sizeProblem(*size))
        throw InputError("{}", *problem);
    return *size;
}

} // namespace tilewright::cli
