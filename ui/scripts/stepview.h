#pragma once

#include "core/stage.h"
#include "ui/art/tileart.h"

#include <QWidget>

class QLabel;
class QSlider;

namespace tilewright::ui {

/// One level's stages, one at a time, with a slider to step through them.
class StepView : public QWidget
{
    Q_OBJECT

public:
    StepView();

    /// Null for none. It stays on the same step if it can; the last step counts as the same as any other
    /// last.
    void setStages(const Game& game, std::shared_ptr<const Stages> stages);
    int step() const;
    void setStep(int step);

signals:
    /// The user moved the slider.
    void stepped();

private:
    class Picture;

    void showStep();

    std::optional<TileArt> m_art;
    std::shared_ptr<const Stages> m_stages;
    Picture* m_picture;
    QSlider* m_slider;
    QLabel* m_title;
    QLabel* m_description;
};

} // namespace tilewright::ui
