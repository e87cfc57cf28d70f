#pragma once

#include "generators/examples/untrainedmethod.h"

namespace tilewright::mix {

/// The default for puzzle games. Search makes the best levels, and a trained model reaches targets and locks
/// that a short search does not, so the model stands by for those.
class Mix : public UntrainedMethod
{
public:
    /// Of each list, it uses the first method that is ready for a game. The methods must outlive it.
    Mix(std::vector<const Method*> searches, std::vector<const Method*> standBys);

    bool suits(const Game& game) const override;
    std::vector<ParameterInfo> parametersFor(const Game& game) const override;
    std::unique_ptr<Generator> load(const Game& game, const GeneratorSource& source) const override;

private:
    const Method* standByFor(const Game& game) const;

    std::vector<const Method*> m_searches;
    std::vector<const Method*> m_standBys;
};

} // namespace tilewright::mix
