#!/usr/bin/env node
import "../build/tools/cli/main.js";
