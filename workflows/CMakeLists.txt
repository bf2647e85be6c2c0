posada_library(workflows)
posada_optimise_lightly(posada_workflows)
target_link_libraries(posada_workflows
    PUBLIC posada_commands posada_projections posada_queries
    PRIVATE ICU::uc ICU::i18n PkgConfig::rapidjson PkgConfig::xml PkgConfig::zip pugixml::pugixml)
posada_embed(posada_workflows posada::importing::vocabulary_files imports/files/vocabulary.txt)
posada_embed(posada_workflows posada::workflows::excel_converter imports/xls_to_ods.py)

# The program that sets invoices as PDF. It alone links Pango and Cairo.
file(GLOB typesetter CONFIGURE_DEPENDS invoices/typesetter/*.cpp)
add_executable(posada-pdf ${typesetter} invoices/printable.cpp)
target_link_libraries(posada-pdf PRIVATE posada_domain ICU::uc PkgConfig::pango)
