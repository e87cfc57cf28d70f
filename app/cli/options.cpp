#include "app/cli/options.h"

#include "app/registration.h"
#include "core/error.h"
#include "core/text.h"

namespace tilewright::cli {

const Game& CommonOptions::game() const
{
    return builtInRegistry().game(gameName);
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
    return builtInRegistry().method(methodName.empty() ? game.info().defaultMethod : methodName);
}

std::unique_ptr<Generator> GeneratorOptions::load(const Game& game) const
{
    return method(game).load(game, {model, device});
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
