#pragma once

#include "core/pipeline/pack.h"
#include "ui/common/backgroundtask.h"
#include "ui/document/modellibrary.h"

#include <QDialog>

class QComboBox;
class QDialogButtonBox;
class QLabel;
class QSpinBox;

namespace tilewright::ui {

class Gallery;
class LinePlot;

/// Generates a pack of levels along a difficulty curve, and shows how closely they follow it.
class PackDialog : public QDialog
{
    Q_OBJECT

public:
    PackDialog(ModelLibrary& library, LibraryEntry entry, Size size, Parameters parameters, QWidget* parent);

    /// The levels found so far, in order.
    std::vector<ProjectLevel> levels() const;

protected:
    void keyPressEvent(QKeyEvent* event) override;

private:
    DifficultyCurve curve() const;
    void suggestEnds();
    void generate();
    void showProgress();

    ModelLibrary& m_library;
    LibraryEntry m_entry;
    Parameters m_parameters;
    QSpinBox* m_count;
    QSpinBox* m_width;
    QSpinBox* m_height;
    QComboBox* m_metric;
    QSpinBox* m_first;
    QSpinBox* m_last;
    QComboBox* m_shape;
    LinePlot* m_plot;
    Gallery* m_gallery;
    QLabel* m_status;
    QDialogButtonBox* m_buttons;
    std::vector<PackLevel> m_pack;
    QString m_failure;
    BackgroundTask m_background;
};

} // namespace tilewright::ui
