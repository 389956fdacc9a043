// The bones of a small app in each server framework.

export const DJANGO = {
  "config/settings.py": 'ROOT_URLCONF = "config.urls"',
  "config/urls.py": `from django.views.generic import TemplateView

urlpatterns = [
    path("shop/", include("shop.urls")),
    path("accounts/", include("django.contrib.auth.urls")),
    path(
        "about/",
        TemplateView.as_view(template_name="about.html"),
    ),
]`,
  "shop/__init__.py": "",
  "shop/urls.py": `from . import views
from .views import BookDetail as Detail

urlpatterns = [
    path("", views.index, name="index"),
    path("<int:pk>/", Detail.as_view()),
    path("new/", views.BookCreate.as_view()),
    path("help/<topic>/", views.help),
    path("notes/", include([path("all/", views.notes)])),
    # path("old/", views.index),
]`,
  "shop/views.py": `from shop.forms import BookForm
from .models import (
    Book,
    Note,
)

def shelf():
    return Book.objects.all()

@login_required
def index(request):

    return render(request, "shop/index.html", {"books": shelf()})

class BookDetail(generic.DetailView):
    model = Book

class BookCreate(CreateView):
    form_class = BookForm
    template_name = "shop/book_form.html"

def help(request, topic):
    return render(request, f"shop/help/{topic}.html")

def notes(request):
    return JsonResponse({"count": Note.objects.count()})
`,
  "shop/forms.py":
    "from . import models\n\nclass BookForm(ModelForm):\n    class Meta:\n        model = models.Book",
  "shop/models/__init__.py": "from .book import Book\nfrom .note import *",
  "shop/models/book.py": "class Book(Model): pass",
  "shop/models/note.py": "class Note(Model): pass",
  "shop/templatetags/badges.py":
    '@register.inclusion_tag("shop/_badge.html")\ndef badge(book):\n    return {}',
  "shop/static/shop/list.css": "",
  "shop/templates/shop/index.html": `{% extends "base.html" %}{% include "./_card.html" %}
    <link href="{% static 'shop/list.css' %}">{# {% include "unused.html" %} #}`,
  "shop/templates/shop/book_detail.html": "{% extends 'base.html' %}{% load badges %}{% badge book %}",
  "shop/templates/shop/book_form.html": '{% extends "base.html" %}',
  "shop/templates/shop/help/returns.html": "",
  "shop/templates/shop/_card.html": "",
  "shop/templates/shop/_badge.html": "",
  "templates/base.html": "<html>",
  "templates/about.html": '{% extends "base.html" %}',
  "templates/registration/login.html": '{% extends "base.html" %}',
  "templates/unused.html": "",
};

export const FLASK = {
  "app/__init__.py": `from flask import Flask
from .stats import Stats

def create_app():
    app = Flask(__name__)
    from . import auth, models
    app.register_blueprint(auth.bp)
    from app.help import bp as help_bp
    app.register_blueprint(help_bp, url_prefix="/help")
    app.add_url_rule("/stats", view_func=Stats.as_view("stats"))

    @app.get("/")
    def home():
        return render_template("home.html")

    models.init(app)
    return app
`,
  "app/auth.py": `from app.forms import LoginForm
from app.models import User

bp = Blueprint("auth", __name__, url_prefix="/auth")

@bp.route("/login", methods=["GET", "POST"])
def login():
    return render_template("login.html", form=LoginForm(User))

@bp.route("/logout")
def logout():
    return redirect("/")
`,
  "app/stats.py": `from .models import User

class Stats(MethodView):
    def get(self):
        return render_template("stats.html", users=User.query.count())
`,
  "app/help/__init__.py": 'bp = Blueprint("help", __name__)',
  "app/help/routes.py":
    'from app.help import bp\n@bp.get("/faq")\ndef faq():\n    return render_template("faq.html")',
  "app/templates/faq.html": "",
  "app/forms.py": "class LoginForm(FlaskForm): pass",
  "app/models.py": "class User(db.Model): pass\ndef init(app): pass",
  "app/templates/base.html": "<html>",
  "app/templates/home.html": '{% extends "base.html" %}',
  "app/templates/login.html": '{% extends "base.html" %}{% from "macros.html" import field %}',
  "app/templates/macros.html": "",
  "app/templates/stats.html": "",
};

export const RAILS = {
  "config/routes.rb": `Rails.application.routes.draw do
  resources :posts
  get "ping", to: "health#ping"
  namespace :admin do
    resources :stats, only: :index
  end
end`,
  "app/controllers/application_controller.rb": "class ApplicationController < ActionController::Base\nend",
  "app/controllers/health_controller.rb":
    "class HealthController < ApplicationController\n  def ping\n    render json: {}\n  end\nend",
  "app/controllers/posts_controller.rb": `class PostsController < ApplicationController
  before_action :load_posts

  def show; end

  def create
    render :new unless @posts.create
  end

  private

  def load_posts
    @posts = Post.all
  end
end`,
  "app/controllers/admin/base_controller.rb":
    'class Admin::BaseController < ApplicationController\n  layout "admin"\nend',
  "app/controllers/admin/stats_controller.rb":
    "module Admin\n  class StatsController < BaseController\n  end\nend",
  "app/models/post.rb": "class Post < ApplicationRecord\n  include Sluggable\n  has_many :comments\nend",
  "app/models/comment.rb": "class Comment < ApplicationRecord\nend",
  "app/models/concerns/sluggable.rb": "module Sluggable\nend",
  "app/helpers/dates_helper.rb": "module DatesHelper\n  def short_date(date)\n  end\nend",
  "app/components/chart_component.rb": "class ChartComponent\nend",
  "app/components/chart_component.html.erb": "",
  "app/views/layouts/application.html.erb": '<%= render "shared/nav" %><%= yield %>',
  "app/views/layouts/admin.html.erb": "<%= yield %>",
  "app/views/shared/_nav.html.erb": "<a>Post a Comment</a>",
  "app/views/admin/stats/index.html.haml": "= render ChartComponent.new",
  "app/views/posts/index.html.erb": '<%= render @posts %><%# render "unused" %>',
  "app/views/posts/show.html.erb": "<%= render @post.comments %>",
  "app/views/posts/new.html.erb": '<%= render partial: "form", locals: { post: @post } %>',
  "app/views/posts/_form.html.erb": "",
  "app/views/posts/_post.html.erb": "",
  "app/views/posts/_unused.html.erb": "",
  "app/views/comments/_comment.html.erb": "<%= short_date comment.created_at %>",
};

export const LARAVEL = {
  "routes/web.php": String.raw`<?php
use App\Http\Controllers\Auth\SessionController as Sessions;
use App\Http\Controllers\PostController;

Route::get('/', function () {
    return view('home');
});
Route::view('/about', 'pages.about');
Route::resource('posts', PostController::class);
Route::controller(Sessions::class)
    ->prefix('account')
    ->group(function () {
        Route::get('/login', 'create');
    });
Route::post(
    '/account/session',
    [Sessions::class, 'store']
)->name('unused');
`,
  "app/Http/Controllers/PostController.php": String.raw`<?php
namespace App\Http\Controllers;

use App\Models\{Comment, Post};

class PostController extends Controller
{
    public function index()
    {
        return view('posts.index', ['posts' => Post::all()]);
    }

    public function show(Post $post): View
    {
        return View::make("posts/show", compact('post'));
    }
}`,
  "app/Http/Controllers/Auth/SessionController.php": String.raw`<?php
namespace App\Http\Controllers\Auth;

use App\Http\Requests\LoginRequest;

class SessionController
{
    public function create() { return view('login'); }
    public function store(LoginRequest $request) { return redirect()->route('posts.index'); }
}`,
  "app/Http/Requests/LoginRequest.php": "",
  "app/Models/Post.php": String.raw`<?php
namespace App\Models;
class Post { public function comments() { return $this->hasMany(Comment::class); } }`,
  "app/Models/Comment.php": "",
  "app/View/Components/GuestLayout.php":
    "<?php class GuestLayout { function render() { return view('layouts.guest'); } }",
  "resources/views/layouts/app.blade.php": "@yield('content')",
  "resources/views/layouts/guest.blade.php": "{{ $slot }}",
  "resources/views/home.blade.php": "@extends('layouts.app') {{-- @include('unused') --}}",
  "resources/views/login.blade.php": "<x-guest-layout><x-forms.text-input /></x-guest-layout>",
  "resources/views/pages/about.blade.php": "<x-forms.text-input name=q />",
  "resources/views/posts/index.blade.php":
    "@extends('layouts.app') @includeWhen(count($posts), 'posts._row')",
  "resources/views/posts/show.blade.php":
    "@extends('layouts.app') {{ $post->comments }} <livewire:like-button />",
  "resources/views/posts/_row.blade.php": "",
  "resources/views/components/forms/text-input.blade.php": "",
  "resources/views/livewire/like-button.blade.php": "",
  "resources/views/unused.blade.php": "",
};
