posada_library(node)
target_link_libraries(posada_node PUBLIC posada_http PRIVATE PkgConfig::curl)
posada_embed(posada_node posada::node::demo_files demo/catalogue.json)
posada_embed(posada_node posada::node::demo_price_rules demo/price_rules.json)
