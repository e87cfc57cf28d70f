#pragma once

#include "core/scripts/script.h"
#include "generators/marahel/language/program.h"

namespace tilewright::marahel {

class CompiledScript : public Script
{
public:
    explicit CompiledScript(Program program) : m_program(std::move(program)) {}

    const Program& program() const { return m_program; }

    std::span<const TextError> warnings() const override { return m_program.warnings; }
    std::vector<std::string> entities() const override;
    std::vector<Span> steps() const override;
    Grid<int> run(std::optional<Size> size, Random& random, std::stop_token stop) const override;
    std::vector<std::string> entitiesWithoutTile(const Game& game) const override;
    std::unique_ptr<Generator> generatorFor(const Game& game,
                                            const std::vector<std::string>& tiles) const override;

private:
    Program m_program;
};

} // namespace tilewright::marahel
