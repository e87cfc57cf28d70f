#include "generators/gan/recipe.h"

namespace tilewright::gan {

Recipe Recipe::read(const Settings& settings)
{
    settings.allowOnly({"network", "seed", "iterations", "epochs", "checkpoint_every", "batch", "noise",
                        "critic_steps", "learning_rate", "gradient_penalty", "held_out", "split_seed",
                        "flips", "swap_colours", "width", "layers", "corrections", "reconstruction_weight",
                        "kl_weight"});
    const int flips = settings["flips"].choice({"none", "left-right", "top-bottom", "both"});
    return {.architecture =
                static_cast<Architecture>(settings["network"].choice({"guided", "cwgan-gp", "wgan-gp-pe"})),
            .schedule = neural::Schedule::read(settings),
            .epochs = settings["epochs"].integer(0, 100'000),
            .batch = settings["batch"].integer(2, 512),
            .noise = settings["noise"].integer(1, 256),
            .criticSteps = settings["critic_steps"].integer(1, 20),
            .learningRate = settings["learning_rate"].number(1e-7, 1),
            .gradientPenalty = settings["gradient_penalty"].number(0, 1000),
            .heldOut = settings["held_out"].number(0, 0.9),
            .splitSeed = settings["split_seed"].unsignedInteger(),
            .flips = {flips % 2 == 1, flips >= 2},
            .swapsColours = settings["swap_colours"].boolean(),
            .width = settings["width"].integer(2, 256),
            .layers = settings["layers"].integer(1, 12),
            .corrections = settings["corrections"].integer(0, 8),

            .reconstructionWeight = settings["reconstruction_weight"].number(0, 1000),
            .klWeight = settings["kl_weight"].number(0, 1000)};
}

std::string Recipe::title() const
{
    return std::array{"Guided", "CWGAN-GP", "WGAN-GP-PE"}[static_cast<size_t>(architecture)];
}

std::optional<std::string> Recipe::sizeProblem(Size size) const
{
    if (architecture == Architecture::Guided ||
        (std::min(size.width, size.height) <= paperFrame.width && size.longestSide() <= paperFrame.height))
        return std::nullopt;
    return fmt::format("the shape is {}, and {} draws none beyond {}; the default network has no such limit",
                       toString(size), title(), toString(paperFrame));
}

} // namespace tilewright::gan
