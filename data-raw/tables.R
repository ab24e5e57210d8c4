# Writes the two tables of nodes. Run it from the repository's root.
species <- data.frame(
  species = c(
    "scarlet robin", "striated thornbill", "buff-rumped thornbill",
    "yellow-rumped thornbill", "speckled warbler",
    "white-throated treecreeper", "white-eared honeyeater", "unknown"
  ),
  scientific = c(
    "Petroica boodang", "Acanthiza lineata", "Acanthiza reguloides",
    "Acanthiza chrysorrhoa", "Chthonicola sagittatus", "Cormobates leucophaea",
    "Lichenostomus leucotis", NA
  )
)
birds <- c(2, 13, 26, 14, 4, 2, 1, 1)
passerine_species <- data.frame(
  column = 1:63, node = paste0("v", 1:63), species[rep(1:8, birds), ],
  row.names = NULL
)

items <- c(
  paste(
    c("Chocolate", "Lemon", "Casino", "Opera", "Strawberry", "Truffle"), "Cake"
  ),
  paste(c("Chocolate", "Coffee", "Vanilla"), "Eclair"),
  "Napoleon Cake", "Almond Tart", "Apple Pie",
  paste(c(
    "Apple", "Apricot", "Berry", "Blackberry", "Blueberry", "Chocolate",
    "Cherry", "Lemon", "Pecan"
  ), "Tart"),
  paste(c("Ganache", "Gongolais", "Raspberry", "Lemon"), "Cookie"),
  paste(c("Chocolate", "Vanilla"), "Meringue"),
  paste(c("Marzipan", "Tuile", "Walnut"), "Cookie"),
  paste(c("Almond", "Apple", "Apricot", "Cheese", "Chocolate"), "Croissant"),
  "Apricot Danish", "Apple Danish", "Almond Twist", "Almond Bear Claw",
  "Blueberry Danish", "Lemonade", "Raspberry Lemonade", "Orange Juice",
  "Green Tea", "Bottled Water", "Hot Coffee", "Chocolate Coffee",
  "Vanilla Frappuccino", "Cherry Soda", "Single Espresso"
)
bakery_items <- data.frame(
  column = 1:50, node = items, type = rep(c("food", "drink"), c(40, 10))
)

save(passerine_species, file = "data/passerine_species.rda", compress = "xz")
save(bakery_items, file = "data/bakery_items.rda", compress = "xz")
