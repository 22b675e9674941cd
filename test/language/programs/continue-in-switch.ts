let out = "";
for (let team = 0; team < 4; team++) {
  switch (team) {
    case 1:
      continue;
    case 2:
      if (out.length > 0) break;
      out += "?";
      break;
    default:
      out += "d";
  }
  out += team;
}
console.log(out);
